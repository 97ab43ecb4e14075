import { identityOf } from '../identity'
import { sameName } from '../quote'
import { tableId, type SchemaObject, type TableInfo, type TableRef } from '../schema'
import type { Field } from '../statement'
import { codeTokens, isKeyword, unquote } from '../tokens'

export type ResultOrigin =
  /** `key`: the result columns that hold the table's key. */
  { readonly table: TableInfo; readonly key: readonly number[] } | { readonly refusal: string }

const NOT_PLAIN = 'Only the rows of a plain SELECT can be edited.'

/** The names that stand where a table can, before the outer WHERE; or why the query is not plain. */
function namedSources(text: string): string[] | string {
  const tokens = codeTokens(text)
  if (!isKeyword(tokens[0], 'SELECT')) return NOT_PLAIN
  const names: string[] = []
  let depth = 0
  let clause: 'columns' | 'from' | 'rest' = 'columns'
  for (const [index, token] of tokens.entries()) {
    if (token.text === '(') depth++
    if (token.text === ')') depth--
    // A subquery of the outer WHERE gives no columns. Any other can be where the rows come from.
    const givesRows = depth === 0 || clause !== 'rest'
    if (givesRows && isKeyword(token, 'WITH')) return NOT_PLAIN
    if (
      (givesRows && isKeyword(token, 'UNION', 'INTERSECT', 'EXCEPT')) ||
      (depth === 0 && isKeyword(token, 'GROUP'))
    ) {
      return 'Its rows are grouped or combined, so they are not rows of one table.'
    }
    if (depth === 0 && isKeyword(token, 'FROM')) clause = 'from'
    if (depth === 0 && isKeyword(token, 'WHERE', 'ORDER', 'LIMIT')) clause = 'rest'
    if (clause === 'rest' || tokens[index + 1]?.text === '.') continue
    // A name may follow its schema and a dot.
    const qualified = tokens[index - 1]?.text === '.'
    const before = tokens[index - (qualified ? 3 : 1)]
    const listed = (clause === 'from' || depth > 0) && [',', '('].includes(before?.text ?? '')
    if (listed || isKeyword(before, 'FROM', 'JOIN')) names.push(unquote(token))
  }
  return names
}

/**
 * SQLite names a column's table, but not which of its rows: a self-join, a view or a subquery can
 * put two rows of one table side by side. So the text must name the table once, and no view.
 */
export function resultOrigin(
  text: string,
  fields: readonly Field[],
  catalog: { objects(): readonly SchemaObject[]; table(table: TableRef): TableInfo },
): ResultOrigin {
  const tables = fields.flatMap(({ origin }) =>
    origin ? [{ schema: origin.schema, name: origin.table }] : [],
  )
  const [source] = tables
  if (!source) return { refusal: 'None of its columns comes straight from a table.' }
  if (new Set(tables.map(tableId)).size > 1) {
    return { refusal: 'Its columns come from more than one table.' }
  }
  const names = namedSources(text)
  if (typeof names === 'string') return { refusal: names }
  const isNamed = (object: TableRef): boolean => names.some((each) => sameName(each, object.name))
  if (catalog.objects().some((object) => object.kind === 'view' && isNamed(object))) {
    return { refusal: 'Its rows come through a view.' }
  }
  if (!catalog.objects().some((object) => tableId(object) === tableId(source))) {
    return { refusal: `${source.name} is not a table of this database.` }
  }
  if (names.filter((each) => sameName(each, source.name)).length !== 1) {
    return { refusal: `It reads ${source.name} more than once.` }
  }

  const table = catalog.table(source)
  const identity = identityOf(table)
  if (identity.kind !== 'key') return { refusal: `The rows of ${table.name} have no key.` }
  const key = identity.key.map((part) =>
    fields.findIndex((field) => field.origin && sameName(field.origin.column, part.name)),
  )
  if (!key.includes(-1)) return { table, key }
  const needed = identity.key.map((part) => part.name).join(', ')
  return { refusal: `To edit ${table.name} here, also select ${needed}.` }
}
