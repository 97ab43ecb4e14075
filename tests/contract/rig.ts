import type { Connection } from '@/client/connection'
import { DRIVER_NAMES, traitsOf, type DriverName } from '@/sql/drivers'
import type { Change, Location, OpenOptions } from '@/sql/protocol/connection'
import { splitScript } from '@/sql/split'
import type { Parameters } from '@/sql/statement'

// The suite also runs inside a page, where there is no test framework: it brings its own checks.

/** What differs between Node and a browser. */
export interface Platform {
  open(id: string, options: OpenOptions): Promise<Connection>
  readFile(path: string): Promise<Blob>
}

export type StorageKind = Location['kind'] | 'stored read-only'

export interface Setting {
  readonly driver: DriverName
  readonly storage: StorageKind
}

export const SETTINGS: readonly Setting[] = DRIVER_NAMES.flatMap((driver) =>
  (['stored', 'temporary', 'stored read-only', 'dropped'] as const).map((storage) => ({
    driver,
    storage,
  })),
)

/** Keeps apart what JSON would confuse: 1, 1.0 and '1', and a blob and a list. */
function show(value: unknown): string {
  return JSON.stringify(value, (_, each: unknown) => {
    if (typeof each === 'bigint') return `integer ${each}`
    if (typeof each === 'number') return `real ${each}`
    return each instanceof Uint8Array ? `blob ${each.join()}` : each
  })
}

export function same(actual: unknown, expected: unknown) {
  if (show(actual) === show(expected)) return
  throw new Error(`Expected ${show(expected)?.slice(0, 500)}, got ${show(actual)?.slice(0, 500)}`)
}

/** `pattern` is matched against the error's extended code or name, and its message. */
export async function fails(work: Promise<unknown>, pattern: RegExp) {
  const outcome = await work.then(
    () => 'It succeeded.',
    (error) => `${error.extendedCode ?? error.name}: ${error.message}`,
  )
  if (!pattern.test(outcome)) throw new Error(`Expected ${pattern}, got ${outcome}`)
}

let made = 0

/** One open database, with short ways to use it. */
export class Subject {
  readonly changes: Change[] = []

  constructor(
    readonly connection: Connection,
    readonly options: OpenOptions,
  ) {
    connection.onChange(({ tables, schema, committed }) =>
      this.changes.push({ tables, schema, committed }),
    )
  }

  static async create(platform: Platform, { driver, storage }: Setting, script: string) {
    const id = `contract-${Date.now()}-${++made}`
    const stored = { kind: 'stored', path: `contract/${id}` } as const
    const location = storage === 'temporary' ? { kind: storage } : stored
    const writable = { driver, location, readOnly: false }
    const connection = await platform.open(id, writable)
    for (const { text } of splitScript(script))
      await connection.request('connection.execute', { text })
    if (storage === 'stored' || storage === 'temporary') return new Subject(connection, writable)

    await connection.reopen({ ...writable, location: { kind: 'temporary' } })
    const file = await platform.readFile(stored.path)
    const final = storage === 'dropped' ? { kind: storage, file } : stored
    const options = { driver, location: final, readOnly: true }
    await connection.reopen(options)
    return new Subject(connection, options)
  }

  execute(text: string, values?: Parameters) {
    return this.connection.request('connection.execute', { text, values })
  }

  async rows(text: string, values?: Parameters) {
    return (await this.execute(text, values)).rows
  }

  async value(text: string, values?: Parameters) {
    return (await this.rows(text, values))[0]?.[0]
  }

  /** The notices that this script causes. */
  async notices(script: string) {
    this.changes.length = 0
    for (const { text } of splitScript(script)) await this.execute(text)
    return [...this.changes]
  }

  /** What a notice lists on this driver. */
  tables(...names: string[]) {
    const exact = traitsOf(this.options.driver).namesChanges
    return exact ? names.map((name) => ({ schema: 'main', name })) : 'all'
  }
}
