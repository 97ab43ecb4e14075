import { foreignNumbering } from '@/sql/dumps/recognise'
import { FILE_FORMATS } from '@/sql/file-formats/file-formats'
import type { ReadSettings } from '@/sql/protocol/transfer'
import type { OpenedFile } from './open-file'

/** What the user should know before another server's dump is imported. `taken` is what is there. */
export function dumpNotes(
  { format }: OpenedFile,
  start: string,
  chosen: ReadSettings,
  taken: ReadonlySet<string>,
): string[] {
  const guess = chosen.format
    ? ''
    : `This seems to be ${FILE_FORMATS[format].imports.description}. `
  const drops = taken.size > 0 && /^(?:DROP |ALTER TABLE .* DROP )/im.test(start)
  return [
    `${guess}Its tables, keys and rows are translated for SQLite. A report then lists what was left out or stored differently.`,
    ...(drops ? ['It drops tables first: any of yours with the same name is replaced.'] : []),
  ]
}

/** For a script that SQLite runs as it is, though it may have been written for another server. */
export function numberingNotes(start: string): string[] {
  const word = foreignNumbering(start)
  if (!word) return []
  const server = word === 'AUTO_INCREMENT' ? 'MySQL' : 'PostgreSQL'
  return [
    `SQLite ignores ${word}, so rows may get NULL for a key. If the script is for ${server}, choose that dialect.`,
  ]
}
