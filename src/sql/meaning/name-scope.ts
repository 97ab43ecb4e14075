import { isRowidName } from '../ddl/names'
import { sameName } from '../quote'
import { unquote } from '../tokens'
import { fact, type Fact, type Origin } from './meaning'
import type { Nodes } from './token-tree'

export interface Field {
  readonly name: string
  readonly origin: Origin
  /** Left out of `*`. */
  readonly hidden?: boolean
  readonly generated?: boolean
}

/** A table, view, subquery or common table, under the name that a statement knows it by. */
export interface Relation {
  readonly name: string
  readonly fields: readonly Field[]
  readonly rowid?: Origin
  /** As `new`, `old` and `excluded`, whose columns a bare name never means. */
  readonly qualifiedOnly?: boolean
}

/** What the names at one place in a statement can stand for, innermost first. */
export interface NameScope {
  readonly relations: readonly Relation[]
  readonly commonTables?: ReadonlyMap<string, () => readonly Field[]>
  readonly outer?: NameScope
}

export function fieldNamed(fields: readonly Field[], name: string): Field | undefined {
  return fields.find((field) => sameName(field.name, name))
}

export function shownFields(relation: Relation): Field[] {
  return relation.fields.filter((field) => !field.hidden)
}

export function findColumn(relations: readonly Relation[], name: string): Origin | undefined {
  const fields = relations.flatMap((relation) => relation.fields)
  return fieldNamed(fields, name)?.origin ?? (isRowidName(name) ? relations[0]?.rowid : undefined)
}

export function resolve(scope: NameScope | undefined, path: Nodes): Origin | undefined {
  if (!scope) return undefined
  const [name = '', table] = path.map(unquote).reverse()
  const relations = scope.relations.filter((relation) =>
    table === undefined ? !relation.qualifiedOnly : sameName(relation.name, table),
  )
  return findColumn(relations, name) ?? resolve(scope.outer, path)
}

/** SQLite takes a double-quoted name that stands for nothing as a string. */
export function nameFact(path: Nodes, origin: Origin | undefined): Fact {
  const text = path.map((node) => node.text).join('.')
  if (origin) return fact`${text} is ${origin}`
  const isText = path.length === 1 && text.startsWith('"')
  return isText ? fact`${text} is plain text` : fact`${text} names no column`
}
