import { parseTrigger } from '../ddl/parse-create'
import { isKeyword, unquote } from '../tokens'
import { fromItems } from './from-clause'
import { findColumn, shownFields, type Field, type NameScope, type Relation } from './name-scope'
import type { SelectReader } from './select-reader'
import { clausesOf, cutAt, isSelect, listOf, takePath, tokenTree, type Nodes } from './token-tree'

const VERBS = ['INSERT', 'REPLACE', 'UPDATE', 'DELETE', 'SELECT', 'VALUES', 'WITH']

/** As `new`, `old` or `excluded`. */
function rowOf(table: Relation, name: string): Relation {
  const fields = table.fields.map((field) => ({
    ...field,
    origin: { ...field.origin, id: `${name} ${field.origin.id}`, label: `${name}.${field.name}` },
  }))
  return { ...table, name, fields, qualifiedOnly: true }
}

/** Without a list, an INSERT fills every column that is not generated, in the table's order. */
function targetsOf(table: Relation, list: Nodes | undefined): Field[] {
  if (!list) return shownFields(table).filter((field) => !field.generated)
  return listOf(list)
    .flat()
    .map(unquote)
    .map((name) => ({ name, origin: findColumn([table], name) ?? { id: '', label: 'no column' } }))
}

function readInsert(reader: SelectReader, table: Relation, nodes: Nodes, outer: NameScope): void {
  const [values = [], ...upserts] = cutAt(
    nodes,
    (node, index) => isKeyword(node, 'ON') && isKeyword(nodes[index + 1], 'CONFLICT'),
  )
  const start = values.findIndex((node) => isKeyword(node, 'SELECT', 'VALUES', 'WITH'))
  const list = values.slice(0, start).find((node) => node.inside)?.inside
  const fields = reader.select(values.slice(start), outer)
  reader.pair(`insert ${values[0]?.at}`, fields, targetsOf(table, list), 'goes into')
  reader.expression(upserts.flat(), { relations: [table, rowOf(table, 'excluded')], outer })
}

function readStatement(reader: SelectReader, nodes: Nodes, outer: NameScope): void {
  if (isSelect(nodes)) return void reader.select(nodes, outer)
  if (!isKeyword(nodes[0], ...VERBS)) return
  const verb = isKeyword(nodes[1], 'OR') ? 3 : 1
  const { path, next } = takePath(nodes, verb + Number(isKeyword(nodes[verb], 'INTO', 'FROM')))
  const [table, rest] = [reader.relation(path), nodes.slice(next)]
  if (isKeyword(nodes[0], 'INSERT', 'REPLACE')) return readInsert(reader, table, rest, outer)
  const clauses = clausesOf(rest, 'SET', 'FROM', 'WHERE')
  const items = fromItems(clauses.FROM ?? [])
  const scope = { relations: [table, ...reader.from(items, outer).relations], outer }
  const conditions = items.map((item) => item.expressions)
  for (const part of [clauses.SET, clauses.WHERE, ...conditions]) {
    reader.expression(part ?? [], scope)
  }
}

export function readTrigger(reader: SelectReader, sql: string, table: Relation): void {
  const { name, table: owner } = parseTrigger(sql)
  const nodes = tokenTree(sql)
  const head = nodes.filter(({ start }) => start >= name.end && start < owner.start)
  // A column of UPDATE OF that is gone still compiles, and the trigger never fires for it.
  for (const column of listOf(clausesOf(head, 'UPDATE', 'ON').UPDATE?.slice(1) ?? [])) {
    if (column.length > 0) reader.name(column, { relations: [table] })
  }
  const rest = nodes.filter(({ start }) => start >= owner.end)
  // BEGIN can also be a name.
  const begin = rest.findIndex(
    (node, index) => isKeyword(node, 'BEGIN') && isKeyword(rest[index + 1], ...VERBS),
  )
  const scope = { relations: [rowOf(table, 'new'), rowOf(table, 'old')] }
  reader.expression(rest.slice(0, begin), scope)
  for (const nodes of listOf(rest.slice(begin + 1), ';')) readStatement(reader, nodes, scope)
}
