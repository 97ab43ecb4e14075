import { LIMITS, megabytes } from '../../limits'
import type { AccessColumn, Definition } from './definition'
import { damaged, uint, type Pages } from './pages'

/** More moves than this are a loop. */
const MAX_MOVES = 64
const LONG_HEADER = 12

function* setBits(bitmap: Uint8Array, first: number): Generator<number> {
  for (let bit = 0; bit < bitmap.length * 8; bit++) {
    if ((bitmap[bit >> 3] ?? 0) & (1 << (bit & 7))) yield first + bit
  }
}

/** A small table's map is a bitmap. A large one's lists the pages that hold its bitmap. */
async function* dataPages(pages: Pages, { pageMap }: Definition): AsyncGenerator<number> {
  const { bytes } = await pages.follow(pageMap)
  if (bytes[0] === 0) return yield* setBits(bytes.subarray(5), uint(bytes, 1, 4))
  if (bytes[0] !== 1) throw damaged('a table’s map of pages is unreadable')
  for (let index = 0; index * 4 + 5 <= bytes.length; index++) {
    const number = uint(bytes, index * 4 + 1, 4)
    if (number === 0) continue
    const bitmap = (await pages.read(number, 'bitmap')).subarray(4)
    yield* setBits(bitmap, index * bitmap.length * 8)
  }
}

/** The rows of each page. A moved row is hidden in its new place, so it is met only once. */
export async function* recordsOf(pages: Pages, table: Definition): AsyncGenerator<Uint8Array[]> {
  for await (const number of dataPages(pages, table)) {
    const page = await pages.read(number, 'data')
    if (uint(page, 4, 4) !== table.page) throw damaged(`page ${number} is another table’s`)
    const records = []
    for (let index = 0; index < pages.recordCount(page); index++) {
      let record = pages.record(page, index)
      if (record.hidden) continue
      for (let moves = 0; record.moved; moves++) {
        if (moves > MAX_MOVES) throw damaged('a row cannot be found')
        record = await pages.follow(uint(record.bytes, 0, 4))
      }
      records.push(record.bytes)
    }
    yield records
  }
}

/** Access 97 keeps one byte of each offset, and lists the slots at which another 256 are added. */
function narrowOffsets(record: Uint8Array, end: number): number[] {
  const count = uint(record, end - 1, 1)
  const stored = (record.length - 1) >> 8
  const first = end - stored - 2
  const jumps = Array.from({ length: Math.min(stored, (first - count) >> 8) }, (_, index) =>
    uint(record, end - 2 - index, 1),
  )
  return Array.from(
    { length: count + 1 },
    (_, slot) => uint(record, first - slot, 1) + 256 * jumps.filter((at) => at <= slot).length,
  )
}

function wideOffsets(record: Uint8Array, end: number): number[] {
  const offsets = []
  for (let slot = 0, count = uint(record, end - 2, 2); slot <= count; slot++) {
    offsets.push(uint(record, end - 4 - slot * 2, 2))
  }
  return offsets
}

/** The bytes of each column, or null. A row has no trace of a column that was added after it. */
export function fieldsOf(
  record: Uint8Array,
  columns: readonly AccessColumn[],
  jet3: boolean,
): (Uint8Array | null)[] {
  const countSize = jet3 ? 1 : 2
  const count = uint(record, 0, countSize)
  const mask = record.length - Math.ceil(count / 8)
  let offsets: number[] | undefined
  return columns.map(({ number, fixed, slot }) => {
    if (number >= count || !(uint(record, mask + (number >> 3), 1) & (1 << (number & 7)))) {
      return null
    }
    if (fixed) {
      return record.subarray(countSize + fixed.offset, countSize + fixed.offset + fixed.size)
    }
    offsets ??= jet3 ? narrowOffsets(record, mask) : wideOffsets(record, mask)
    const [start = 0, end = -1] = offsets.slice(slot, slot + 2)
    if (end < start || end > mask) throw damaged('a field lies outside its row')
    return record.subarray(start, end)
  })
}

/** A memo or an OLE object: after its header, in one other record, or in a chain of them. */
export async function longValue(pages: Pages, field: Uint8Array): Promise<Uint8Array> {
  if (field.length === 0) return field
  const head = uint(field, 0, 4)
  const length = head & 0x3fffffff
  if (length > LIMITS.record) {
    throw new Error(`A value has over ${megabytes(LIMITS.record)}, the limit.`)
  }
  if (head >>> 31) return field.slice(LONG_HEADER)
  const chained = head >>> 30 === 0
  const value = new Uint8Array(length)
  for (let done = 0, pointer = uint(field, 4, 4); done < length;) {
    const { bytes } = await pages.follow(pointer)
    const piece = bytes.subarray(chained ? 4 : 0).subarray(0, length - done)
    if (piece.length === 0) throw damaged('a long value ends too soon')
    value.set(piece, done)
    done += piece.length
    pointer = chained ? uint(bytes, 0, 4) : 0
  }
  return value
}
