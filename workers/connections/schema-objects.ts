import {
  isShadowOf,
  LIST_MODULES,
  LIST_SCHEMAS,
  listObjects,
  moduleOf,
} from '@/sql/engine/introspection'
import { foldName } from '@/sql/quote'
import type { SchemaObject } from '@/sql/schema'
import { decodeText } from '@/sql/text-bytes'
import type { Value } from '@/sql/value'
import type { SqlRunner } from './sql-runner'

/** A damaged or hand-edited schema can hold any storage class. */
export function textOf(value: Value | undefined): string {
  return value instanceof Uint8Array ? decodeText(value) : String(value ?? '')
}

export function schemaNames(runner: SqlRunner): string[] {
  return runner.all(LIST_SCHEMAS).map(([, name]) => textOf(name))
}

function objectsOf(
  runner: SqlRunner,
  schema: string,
  modules: ReadonlySet<string>,
): SchemaObject[] {
  const entries = runner.all(listObjects(schema)).map(([type, name, owner, text]) => {
    const sql = textOf(text)
    const kind = foldName(textOf(type))
    return { kind, name: textOf(name), owner: textOf(owner), sql, module: moduleOf(sql) }
  })
  const virtualTables = entries.filter((entry) => entry.module !== undefined)
  const spellings = new Map(
    entries.filter(({ kind }) => kind !== 'trigger').map(({ name }) => [foldName(name), name]),
  )
  return entries.flatMap(({ kind, name, owner, sql, module }): SchemaObject[] => {
    const object = { schema, name, sql }
    if (kind === 'index' || kind === 'trigger') {
      // The indexes behind constraints have no SQL, and belong to their table's description.
      return sql ? [{ ...object, kind, owner: spellings.get(foldName(owner)) ?? owner }] : []
    }
    if (kind === 'view') return [{ ...object, kind }]
    if (module !== undefined) {
      const missing = modules.has(foldName(module)) ? {} : { missingModule: module }
      return [{ ...object, kind: 'virtual', ...missing }]
    }
    if (foldName(name).startsWith('sqlite_')) return [{ ...object, kind: 'internal' }]
    const parent = virtualTables.find((each) => isShadowOf(name, each.name, each.module ?? ''))
    return [
      parent ? { ...object, kind: 'shadow', owner: parent.name } : { ...object, kind: 'table' },
    ]
  })
}

/** Every object of every schema, in the order of their creation. It reads only the schema tables. */
export function readObjects(runner: SqlRunner): SchemaObject[] {
  const modules = new Set(runner.all(LIST_MODULES).map(([name]) => foldName(textOf(name))))
  return schemaNames(runner).flatMap((schema) => objectsOf(runner, schema, modules))
}
