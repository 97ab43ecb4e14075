import { LIST_TABLES } from '@/sql/engine/introspection'
import { foldName, sameName } from '@/sql/quote'
import {
  tableId,
  type ForeignKey,
  type SchemaObject,
  type TableInfo,
  type TableKind,
  type TableRef,
} from '@/sql/schema'
import { refusal } from '../drivers/result-codes'
import type { Catalog } from './connection'
import { readDeclaredKeys, resolveKey } from './foreign-keys'
import { readObjects, textOf } from './schema-objects'
import type { SqlRunner } from './sql-runner'
import { readMissingCollations, readShape, type TableFlags, type TableShape } from './table-shape'

type TableObject = SchemaObject & { readonly kind: TableKind }

const SCHEMA_TABLE = /^sqlite_(temp_)?(master|schema)$/
const PLAIN: TableFlags = { withoutRowid: false, strict: false }

function isTable(object: SchemaObject): object is TableObject {
  return object.kind !== 'index' && object.kind !== 'trigger'
}

function isOrdinary(table: TableObject): boolean {
  return table.kind !== 'view' && table.kind !== 'virtual'
}

function remember<Key, Type>(cache: Map<Key, Type>, key: Key, make: () => Type): Type {
  const value = cache.get(key) ?? make()
  cache.set(key, value)
  return value
}

/** The catalog of one state of the schema. Each part is read when it is first needed. */
export class SchemaCatalog implements Catalog {
  private listed?: readonly SchemaObject[]
  private byId?: Map<string, TableObject>
  private flags?: Map<string, TableFlags>
  private readonly shapes = new Map<TableObject, TableShape>()
  private readonly infos = new Map<string, TableInfo>()
  private readonly keysBySchema = new Map<string, ForeignKey[]>()

  constructor(private readonly runner: SqlRunner) {}

  objects(): readonly SchemaObject[] {
    return (this.listed ??= readObjects(this.runner))
  }

  table(ref: TableRef): TableInfo {
    return remember(this.infos, tableId(ref), () => this.describe(ref))
  }

  private find(ref: TableRef): TableObject | undefined {
    if (SCHEMA_TABLE.test(foldName(ref.name))) {
      return { schema: ref.schema, name: ref.name, kind: 'internal', sql: '' }
    }
    this.byId ??= new Map(
      this.objects()
        .filter(isTable)
        .map((table) => [tableId(table), table]),
    )
    return this.byId.get(tableId(ref))
  }

  private describe(ref: TableRef): TableInfo {
    const table = this.find(ref)
    if (!table) throw refusal('SQLITE_ERROR', `no such table: ${ref.name}`)
    const { schema, name, kind, sql, missingModule } = table
    if (missingModule) throw refusal('SQLITE_ERROR', `no such module: ${missingModule}`)
    const shape = this.shapeOf(table)
    // An entry that SQLite could not parse is listed, and has no columns.
    if (shape.columns.length === 0) {
      throw refusal('SQLITE_CORRUPT', `The definition of "${name}" is damaged.`)
    }
    const keys = this.declaredKeys(schema)
    const resolve = (key: ForeignKey): ForeignKey => resolveKey(key, this.parentOf(key))
    return {
      ...{ schema, name, kind, sql },
      ...shape,
      triggers: this.triggersOf(table),
      foreignKeys: keys.filter((key) => key.child.name === name).map(resolve),
      referencedBy: keys.filter((key) => sameName(key.parent.name, name)).map(resolve),
      missingCollations: readMissingCollations(this.runner, table, shape),
    }
  }

  private shapeOf(table: TableObject): TableShape {
    return remember(this.shapes, table, () =>
      readShape(this.runner, table, this.flagsOf(table), isOrdinary(table)),
    )
  }

  /** Listing the tables makes SQLite compile every view, so it is spared where the text rules both out. */
  private flagsOf(table: TableObject): TableFlags {
    if (!/without|strict/i.test(table.sql) && table.kind !== 'virtual') return PLAIN
    this.flags ??= new Map(
      this.runner
        .all(LIST_TABLES)
        .map(([schema, name, , , withoutRowid, strict]) => [
          tableId({ schema: textOf(schema), name: textOf(name) }),
          { withoutRowid: withoutRowid === 1n, strict: strict === 1n },
        ]),
    )
    return this.flags.get(tableId(table)) ?? PLAIN
  }

  private declaredKeys(schema: string): ForeignKey[] {
    return remember(this.keysBySchema, schema, () =>
      this.objects()
        .filter((each) => each.schema === schema && isTable(each) && /references/i.test(each.sql))
        .flatMap((child) => readDeclaredKeys(this.runner, child)),
    )
  }

  private parentOf(key: ForeignKey): (TableRef & TableShape) | undefined {
    const parent = this.find(key.parent)
    return parent && isOrdinary(parent) ? { ...parent, ...this.shapeOf(parent) } : undefined
  }

  /** A temporary trigger may be on a table of any schema, unless a temporary table hides it. */
  private triggersOf(table: TableObject): TableInfo['triggers'] {
    const hidden = this.find({ schema: 'temp', name: table.name }) !== undefined
    return this.objects()
      .filter(({ kind, owner }) => kind === 'trigger' && sameName(owner ?? '', table.name))
      .filter(({ schema }) => schema === table.schema || (schema === 'temp' && !hidden))
      .map(({ name, sql }) => ({ name, sql }))
  }
}
