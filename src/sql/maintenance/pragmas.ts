import { raw } from '../build'
import type { Sql } from '../statement'

export interface Pragma {
  readonly explanation: string
  /** Where the setting lives. One without a scope is only shown. */
  readonly scope?: 'file' | 'connection'
  /** The values that SQLite reports, each with its label. Without them, it is a 32-bit integer. */
  readonly choices?: Readonly<Record<string, string>>
  /** It takes effect only when VACUUM rewrites the file. */
  readonly vacuums?: boolean
}

const SWITCH = { 0: 'Off', 1: 'On' }
const PAGE_SIZES = Array.from({ length: 8 }, (_, power) => String(512 << power))

const DEFINITIONS = {
  foreign_keys: {
    explanation: 'Refuses writes that leave a row without its parent, and runs cascades.',
    scope: 'connection',
    choices: SWITCH,
  },
  recursive_triggers: {
    explanation: 'Lets a trigger fire itself, and REPLACE fire delete triggers.',
    scope: 'connection',
    choices: SWITCH,
  },
  secure_delete: {
    explanation: 'Overwrites deleted content with zeros, so that an export holds no trace of it.',
    scope: 'connection',
    choices: { ...SWITCH, 2: 'Fast' },
  },
  user_version: {
    explanation: 'A number for the application to use, usually as its schema version.',
    scope: 'file',
  },
  application_id: {
    explanation: 'A number that tells which program the file belongs to.',
    scope: 'file',
  },
  auto_vacuum: {
    explanation: 'Whether the file shrinks by itself when rows are deleted.',
    scope: 'file',
    choices: { 0: 'None', 1: 'Full', 2: 'Incremental' },
    vacuums: true,
  },
  page_size: {
    explanation: 'The bytes that are read and written at a time. It is fixed in WAL mode.',
    scope: 'file',
    choices: Object.fromEntries(PAGE_SIZES.map((size) => [size, size])),
    vacuums: true,
  },
  journal_mode: { explanation: 'How a commit survives a crash. An export keeps the file’s mode.' },
  encoding: { explanation: 'How text is stored. It is fixed when a database is created.' },
  page_count: { explanation: 'The pages in the file.' },
  freelist_count: { explanation: 'The pages that hold nothing. VACUUM gives them back.' },
  schema_version: { explanation: 'SQLite raises it at every change to the schema.' },
} satisfies Record<string, Pragma>

export type PragmaName = keyof typeof DEFINITIONS

export const PRAGMAS: Readonly<Record<PragmaName, Pragma>> = DEFINITIONS
export const PRAGMA_NAMES = Object.keys(PRAGMAS) as PragmaName[]

export function readPragma(name: PragmaName): Sql {
  return raw(`PRAGMA main.${name}`)
}

/** A pragma takes no bound value, so only a checked integer gets into the text. */
export function writePragma(name: PragmaName, value: string): Sql {
  const { scope, choices } = PRAGMAS[name]
  if (!scope) throw new Error(`${name} cannot be set here.`)
  if (choices && !Object.hasOwn(choices, value)) throw new Error(`${name} cannot be ${value}.`)
  if (!/^-?\d+$/.test(value) || Number(value) !== (Number(value) | 0)) {
    throw new Error(`${name} must be a whole number from -2147483648 to 2147483647.`)
  }
  return raw(`PRAGMA main.${name} = ${Number(value)}`)
}
