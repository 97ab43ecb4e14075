/** How drivers differ. Code asks these, and never a driver's name. */
export interface DriverTraits {
  /** Each connection has a worker to itself, so it sees no other connection. */
  readonly ownWorker: boolean
  /** How a running statement is stopped: in place, or by ending its worker. */
  readonly cancel: 'interrupt' | 'restart'
  /** It loads a whole file before the first row, where another reads the pages that it needs. */
  readonly readsWhole: boolean
  /** The largest file. */
  readonly maxBytes: number
  readonly utf16: boolean
  /** Matches the virtual table modules that it has and the default driver lacks. */
  readonly extraModules?: RegExp
  /** It tells the table, column and declared type behind a column of a result. */
  readonly columnOrigin: boolean
  /** Its change notices name the tables that were written. */
  readonly namesChanges: boolean
  readonly attach: boolean
}

/** In order of preference: a file gets the first driver that can read all of it. */
const DRIVERS = {
  'sqlite-wasm': {
    ownWorker: false,
    cancel: 'interrupt',
    readsWhole: false,
    maxBytes: Infinity,
    utf16: false,
    columnOrigin: true,
    namesChanges: true,
    attach: true,
  },
  'sql.js': {
    ownWorker: true,
    cancel: 'restart',
    readsWhole: true,
    // It holds the database in memory, and a second copy while it saves.
    maxBytes: 256 * 2 ** 20,
    utf16: true,
    extraModules: /^fts[34]/i,
    columnOrigin: false,
    namesChanges: false,
    attach: false,
  },
} as const satisfies Record<string, DriverTraits>

export type DriverName = keyof typeof DRIVERS

export const DRIVER_NAMES = Object.keys(DRIVERS) as [DriverName, ...DriverName[]]

/** New databases get it, and so does every file that needs no other. */
export const [DEFAULT_DRIVER] = DRIVER_NAMES

export function traitsOf(driver: DriverName): DriverTraits {
  return DRIVERS[driver]
}
