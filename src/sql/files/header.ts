export const HEADER_BYTES = 100

const MAGIC = 'SQLite format 3\0'
/** The checksum extension claims exactly this much of each page. */
const CHECKSUM_BYTES = 8

/** What the first hundred bytes of a database say about it. */
export interface Header {
  readonly pageSize: number
  /** Left out where the file's last writer was too old to keep it current. */
  readonly pageCount?: number
  readonly wal: boolean
  readonly utf16: boolean
  readonly checksums: boolean
}

/** SQLite takes an empty file for an empty database. */
export const EMPTY_HEADER: Header = { pageSize: 4096, wal: false, utf16: false, checksums: false }

/** Also true of a file that ends inside the magic string. */
export function startsAsDatabase(start: Uint8Array): boolean {
  const seen = String.fromCharCode(...start.subarray(0, MAGIC.length))
  return seen.length > 'SQLite'.length && MAGIC.startsWith(seen)
}

/** Nothing where the header is not one that SQLite would accept. */
export function parseHeader(start: Uint8Array): Header | undefined {
  if (start.length < HEADER_BYTES || !startsAsDatabase(start)) return undefined
  const view = new DataView(start.buffer, start.byteOffset, HEADER_BYTES)
  const pageSize = view.getUint16(16) === 1 ? 65536 : view.getUint16(16)
  const payloadFractions = start.subarray(21, 24).join()
  if (pageSize < 512 || (pageSize & (pageSize - 1)) !== 0 || payloadFractions !== '64,32,32') {
    return undefined
  }
  const countIsCurrent = view.getUint32(24) === view.getUint32(92)
  return {
    pageSize,
    pageCount: (countIsCurrent && view.getUint32(28)) || undefined,
    wal: view.getUint8(19) === 2,
    utf16: (view.getUint32(56) & 3) > 1,
    checksums: view.getUint8(20) === CHECKSUM_BYTES,
  }
}

/** How long a whole file with this header is, at the least. */
export function expectedBytes(header: Header, actualBytes: number): number {
  return (header.pageCount ?? Math.ceil(actualBytes / header.pageSize)) * header.pageSize
}
