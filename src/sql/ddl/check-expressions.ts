import { parseHead } from './parse-create'
import { parseTable } from './parse-table'
import { allConstraints, ofKind, textOf } from './syntax'

/** The expression of every CHECK of a table and its columns. A view or virtual table has none. */
export function checkExpressions(createSql: string): string[] {
  if (createSql === '' || parseHead(createSql).kind !== 'table') return []
  const checks = ofKind(allConstraints(parseTable(createSql)), 'check')
  return checks.map((check) => textOf(createSql, check.value).trim())
}
