import { APP, records } from '../records'
import type { DroppedDatabase } from './sort-files'

/** The file on disk that a database came from, as it was when Litedesk last read or wrote it. */
export interface Origin {
  readonly name: string
  readonly size: number
  readonly lastModified: number
  /** `unseen`: it is a WAL database that came alone or was saved there, so a `-wal` file may lie beside it. */
  readonly sidecar: 'none' | 'given' | 'unseen'
}

/** Another database, attached under a schema name. Its name is kept for when it is gone. */
export interface Attachment {
  readonly schema: string
  readonly id: string
  readonly name: string
}

/** What the registry stores about a database. It is written before any file of the database is. */
export interface Entry {
  readonly id: string
  readonly name: string
  /**
   * `stored`: its working copy is complete and flushed. Only these are listed.
   * `unfinished`: it is being copied, or read in place. Its records outlive it, for the edits in them.
   * `temporary`: nothing of it outlives its tab.
   */
  readonly keeping: 'stored' | 'unfinished' | 'temporary'
  readonly readOnly: boolean
  /** Its pages carry checksums that a write would break, so it stays read-only. */
  readonly checksums: boolean
  readonly utf16: boolean
  readonly unexported: boolean
  /** The user has yet to dismiss the note that recent rows may be in a `-wal` file. */
  readonly walNote: boolean
  readonly usedAt: number
  readonly origin?: Origin
  /** Absent until it is first switched off. */
  readonly foreignKeys?: boolean
  readonly attached?: readonly Attachment[]
}

// Losing the mark `stored` would have the next start remove a working copy as half made.
const entries = records<Entry>('database', 'strict')

export const listEntries = (): Promise<Entry[]> => entries.list(APP)
export const readEntry = (id: string): Promise<Entry | undefined> => entries.get(APP, id)
export const writeEntry = (entry: Entry): Promise<void> => entries.put(APP, entry.id, entry)
export const deleteEntry = (id: string): Promise<void> => entries.delete(APP, id)

export function newEntry(name: string, keeping: Entry['keeping']): Entry {
  return {
    id: crypto.randomUUID(),
    name,
    keeping,
    readOnly: false,
    checksums: false,
    utf16: false,
    unexported: false,
    walNote: false,
    usedAt: Date.now(),
  }
}

export function originOf(file: File, sidecar: Origin['sidecar']): Origin {
  return { name: file.name, size: file.size, lastModified: file.lastModified, sidecar }
}

/** The fields of an entry that its file decides. */
export function factsOf({ file, header, sidecars }: DroppedDatabase): Partial<Entry> {
  const walNote = header.wal && !sidecars.some(({ suffix }) => suffix === '-wal')
  const sidecar = sidecars.length > 0 ? 'given' : walNote ? 'unseen' : 'none'
  const { checksums, utf16 } = header
  return { checksums, utf16, walNote, unexported: false, origin: originOf(file, sidecar) }
}

/** `a.db`, or else `a (2).db`, `a (3).db`… */
export function unusedName(wanted: string, taken: readonly string[]): string {
  const [, stem = wanted, extension = ''] = /^(.+?)(?: \(\d+\))?(\.[^.\s]+)?$/s.exec(wanted) ?? []
  let name = wanted
  for (let count = 2; taken.includes(name); count++) name = `${stem} (${count})${extension}`
  return name
}
