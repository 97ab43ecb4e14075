const MB = 2 ** 20

/** docs/import-export.md lists these. */
export const LIMITS = {
  /** Characters in one CSV row, JSON record or XLSX cell. */
  record: 64 * MB,
  statement: 256 * MB,
  /** SQLite's own limit. */
  columns: 2000,
  jsonDepth: 1000,
  /** Different values of one column that are checked for having two spellings. */
  comparedValues: 1_000_000,
  sheetRows: 1_048_576,
  cellCharacters: 32_767,
  sheetBytes: 4096 * MB,
  /** Values in one Parquet page, or in the lists of the rows that are read together. */
  parquetValues: 2 ** 26,
  /** It is held whole, and its cells take about thirty times as much. */
  xlsBytes: 32 * MB,
  archiveFiles: 1000,
  /** One file of a zip archive, unpacked. */
  memberBytes: 4096 * MB,
  /** What must be held whole: shared strings, a page of each Parquet column, a gzipped workbook. */
  heldBytes: 512 * MB,
} as const

export function megabytes(bytes: number): string {
  return `${counted(bytes / MB)} MB`
}

export function counted(count: number, noun?: string): string {
  const digits = Math.ceil(count).toLocaleString('en')
  return noun === undefined ? digits : `${digits} ${noun}${count === 1 ? '' : 's'}`
}

const LISTED = 20

/** Names for a message, and how many more there are. */
export function listed(names: readonly string[]): string {
  const more = names.length > LISTED ? ` and ${counted(names.length - LISTED)} more` : ''
  return names.slice(0, LISTED).join(', ') + more
}

export function checkColumnCount(count: number, place: string): void {
  if (count <= LIMITS.columns) return
  throw new Error(`${place} has more than ${counted(LIMITS.columns)} columns, SQLite’s limit.`)
}
