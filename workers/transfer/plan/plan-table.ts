import type { ImportChoices } from '@/sql/protocol/transfer'
import type { TableInfo } from '@/sql/schema'
import type { Batch } from '../readers/file-table'
import { findMerges } from './merges'
import { makePlan, type ImportPlan } from './plan'
import type { Survey } from './survey'
import type { TableReader } from './table-reader'

/** A plan for the surveyed rows, under which no two of a column's texts become one value. */
export async function planTable(
  table: TableReader,
  survey: Survey,
  choices: ImportChoices,
  into?: TableInfo,
  onBatch?: (batch: Batch) => void,
): Promise<ImportPlan> {
  const plan = makePlan(table, survey, choices, into)
  const mixed = plan.columns.filter(({ distinct }) => distinct === 'mixed')
  if (mixed.length === 0) return plan
  const merges = await findMerges(table, mixed, survey.count, onBatch)
  return makePlan(table, survey, choices, into, merges)
}
