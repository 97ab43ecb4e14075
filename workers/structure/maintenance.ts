import { countOrphans } from '@/sql/maintenance/orphans'
import {
  PRAGMA_NAMES,
  PRAGMAS,
  readPragma,
  writePragma,
  type PragmaName,
} from '@/sql/maintenance/pragmas'
import {
  HAS_DBSTAT,
  integrityCheck,
  SELECT_FILE_BYTES,
  selectTrees,
  selectTreeSize,
  VACUUM,
} from '@/sql/maintenance/statements'
import type { KeyCheck, SpaceUse } from '@/sql/protocol/structure'
import { sameName } from '@/sql/quote'
import type { ForeignKey, SchemaObject, TableRef } from '@/sql/schema'
import type { Connection } from '../connections/connection'
import type { RequestContext } from '../connections/request'
import { complaintOf, count } from './read-schema'

function ordinaryTables(connection: Connection): SchemaObject[] {
  return connection.catalog.objects().filter((o) => o.schema === 'main' && o.kind === 'table')
}

/** One table that SQLite cannot check stops the whole check, so then each is checked alone. */
export function checkIntegrity(quick: boolean, { connection, job }: RequestContext): string[] {
  const findings = new Set<string>()
  const check = (table?: string): string | undefined =>
    complaintOf(() => {
      for (const [text] of connection.rows(integrityCheck(quick, table))) {
        for (const line of String(text).split('\n')) {
          if (line !== 'ok' && !line.startsWith('*** in database')) findings.add(line)
        }
      }
    })
  const complaint = check()
  if (complaint === undefined) return [...findings]
  findings.add(`The whole file could not be checked at once (${complaint}), so each table was.`)
  const tables = ordinaryTables(connection)
  for (const [done, { name }] of tables.entries()) {
    job.report({ done, total: tables.length, unit: 'steps', label: name })
    const reason = check(name)
    if (reason) findings.add(`${name} could not be checked: ${reason}`)
  }
  return [...findings]
}

export function checkKeys({ connection, job }: RequestContext): KeyCheck[] {
  const tables = ordinaryTables(connection).filter((table) => /references/i.test(table.sql))
  return tables.flatMap((table, done) => {
    job.checkCancelled()
    job.report({ done, total: tables.length, unit: 'steps', label: table.name })
    let keys: readonly ForeignKey[] = []
    const problem = complaintOf(() => (keys = connection.catalog.table(table).foreignKeys))
    if (problem) return [{ key: unknownKey(table), violations: 0, problem }]
    return keys.map((key): KeyCheck => {
      let violations = 0
      const problem =
        key.malformed ?? complaintOf(() => (violations = count(connection, countOrphans(key))))
      return { key, violations, problem }
    })
  })
}

function unknownKey({ schema, name }: TableRef): ForeignKey {
  const actions = { onDelete: 'NO ACTION', onUpdate: 'NO ACTION' } as const
  const ends = { child: { schema, name }, parent: { schema, name: '' } }
  return { ...ends, columns: [], parentColumns: [], ...actions }
}

export function measureSpace(
  only: TableRef | undefined,
  { connection, job }: RequestContext,
): SpaceUse[] | undefined {
  if (count(connection, HAS_DBSTAT) === 0) return undefined
  const schema = only?.schema ?? 'main'
  const shadows = connection.catalog.objects().filter((o) => o.kind === 'shadow')
  const ownerOf = (table: string): string =>
    shadows.find((shadow) => shadow.schema === schema && shadow.name === table)?.owner ?? table
  const trees = connection
    .all(selectTrees(schema))
    .map(([name, table]) => ({ name: String(name), own: String(table) }))
    .filter(({ own }) => !only || [own, ownerOf(own)].some((each) => sameName(each, only.name)))
  return trees.map(({ name, own }, done) => {
    job.checkCancelled()
    job.report({ done, total: trees.length, unit: 'steps', label: name })
    const [bytes, unused] = connection.first(selectTreeSize(schema, name)) ?? []
    return {
      name,
      table: ownerOf(own),
      bytes: Number(bytes ?? 0),
      unusedBytes: Number(unused ?? 0),
    }
  })
}

export function vacuum(connection: Connection): { bytesBefore: number; bytesAfter: number } {
  const bytesBefore = count(connection, SELECT_FILE_BYTES)
  connection.releaseReaders()
  connection.run(VACUUM)
  return { bytesBefore, bytesAfter: count(connection, SELECT_FILE_BYTES) }
}

function pragmaValue(connection: Connection, name: PragmaName): string {
  return String(connection.first(readPragma(name))?.[0] ?? '')
}

export function readPragmas(connection: Connection): Record<PragmaName, string> {
  const entries = PRAGMA_NAMES.map((name) => [name, pragmaValue(connection, name)])
  return Object.fromEntries(entries) as Record<PragmaName, string>
}

/** SQLite ignores a setting that it cannot make, so the result is read back. */
export function setPragma(connection: Connection, name: PragmaName, value: string): void {
  connection.all(writePragma(name, value))
  if (PRAGMAS[name].vacuums) vacuum(connection)
  const actual = pragmaValue(connection, name)
  if (Number(actual) !== Number(value)) throw new Error(`SQLite kept ${name} at ${actual}.`)
}
