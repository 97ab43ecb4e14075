import { byName, schemaDifferences, schemaStatements } from '@/sql/compare/schema-difference'
import { BEGIN, COMMIT, KEYS_OFF, KEYS_ON } from '@/sql/design/plan'
import type { Baseline, Comparison } from '@/sql/protocol/structure'
import type { Connection } from '../../connections/connection'
import type { RequestContext } from '../../connections/request'
import { complaintOf } from '../read-schema'
import { compareTable, stagesOf, type Findings } from './compare-table'
import { Comparisons, type Results } from './comparisons'
import { Sides } from './sides'

function compareSides(sides: Sides, results: Results): Comparison {
  const [before, after] = [sides.image('before'), sides.image('after')]
  const [old, current] = [byName(before, 'table'), byName(after, 'table')]
  const work = { written: new Set<string>(), remade: new Set<string>() }
  const findings: Findings = { sides, results, tables: [], gaps: [], finishing: [], ...work }
  const tables = [...new Map([...old, ...current])].sort(([a], [b]) => a.localeCompare(b))
  for (const [id, [key, { name }]] of tables.entries()) {
    const complaint = complaintOf(() => compareTable(id, old.get(key), current.get(key), findings))
    if (complaint === undefined) continue
    results.removeStatements(stagesOf(id).delete, stagesOf(id).insert)
    findings.gaps.push(`${name} could not be compared: ${complaint}`)
  }
  const { opening, closing } = schemaStatements(before, after, findings)
  results.addStatements(0, [KEYS_OFF, BEGIN, ...opening])
  const last = stagesOf(tables.length).delete
  results.addStatements(last, [...closing, ...findings.finishing, COMMIT, KEYS_ON])
  results.flush()
  const schema = schemaDifferences(before, after, findings)
  return { id: results.id, schema, tables: findings.tables, gaps: findings.gaps }
}

function compareWith(other: Connection, reverse: boolean, context: RequestContext): Comparison {
  const { connection, job } = context
  const comparisons = connection.resource(Comparisons)
  const results = comparisons.start()
  const [before, after] = reverse ? [connection, other] : [other, connection]
  try {
    return compareSides(new Sides(before, after, connection.scratch, job), results)
  } catch (error) {
    comparisons.drop(results.id)
    throw error
  }
}

export async function compare(
  { baseline, reverse }: { baseline: Baseline; reverse: boolean },
  context: RequestContext,
): Promise<Comparison> {
  if (baseline.kind === 'peer') {
    const peer = context.peer(baseline.id)
    if (!peer) throw new Error('The other database is no longer open.')
    return compareWith(peer, reverse, context)
  }
  // Opening a missing file would create it, and compare with an empty database.
  if (!(await context.store.exists(baseline.path))) {
    throw new Error('The state to compare with is no longer stored in this browser.')
  }
  using stored = await context.openBeside(baseline)
  return compareWith(stored, reverse, context)
}
