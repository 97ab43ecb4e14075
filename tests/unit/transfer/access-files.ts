// Writes small Access files, since no program in Debian can. Its mdbtools reads them too.
import { unscrambleHeader } from '@workers/transfer/readers/access/pages'

const TYPES = {
  boolean: [1, 0],
  byte: [2, 1],
  short: [3, 2],
  long: [4, 4],
  currency: [5, 8],
  single: [6, 4],
  double: [7, 8],
  date: [8, 8],
  text: [10],
  ole: [11],
  memo: [12],
  guid: [15, 16],
  decimal: [16, 17],
  attachment: [18, 4],
  bigint: [19, 8],
  extended: [20, 42],
} satisfies Record<string, number[]>

type Field = string | number | bigint | boolean | Buffer | null

export interface AccessTable {
  columns: Record<string, keyof typeof TYPES>
  rows: Field[][]
  indexes?: [kind: 'primary' | 'unique' | 'plain', ...columns: string[]][]
  /** Positions among the rows. */
  deleted?: number[]
  moved?: number[]
  /** Names among the columns. A dropped one keeps its place in the rows. */
  dropped?: string[]
  calculated?: string[]
}

export interface AccessFile {
  /** 0 is Access 97, 1 is 2000, and 2 is 2007. */
  version?: number
  codePage?: number
  locked?: boolean
  tables: Record<string, AccessTable>
  /** Each is `child.a,b parent.a,b`, with its flags. */
  relations?: Record<string, number>
  others?: Record<string, number>
}

function int(value: number | bigint, size: number) {
  const bytes = Buffer.alloc(8)
  bytes.writeBigInt64LE(BigInt(value))
  return bytes.subarray(0, size)
}

function sized(size: number, parts: Record<number, Uint8Array | number[]>) {
  const bytes = Buffer.alloc(size)
  for (const [at, part] of Object.entries(parts)) bytes.set(part, Number(at))
  return bytes
}

function ownTables({ tables, relations = {} }: AccessFile): Record<string, AccessTable> {
  const rows = Object.entries(relations).flatMap(([relation, flags]) => {
    const [child, columns, parent, keys] = relation.split(/[. ]/) as [
      string,
      string,
      string,
      string,
    ]
    const pairs = columns
      .split(',')
      .map((column, at) => [at, column, keys.split(',')[at] ?? ''] as const)
    return pairs.map(([at, a, b]) => [relation, flags, pairs.length, at, child, a, parent, b])
  })
  const columns = {
    szRelationship: 'text',
    grbit: 'long',
    ccolumn: 'long',
    icolumn: 'long',
    szObject: 'text',
    szColumn: 'text',
    szReferencedObject: 'text',
    szReferencedColumn: 'text',
  } as const
  return { MSysRelationships: { columns, rows: rows.reverse() }, ...tables }
}

export function accessOf(file: AccessFile) {
  const { version = 1, codePage = 1252, locked, others = {} } = file
  const jet3 = version === 0
  const pick = <Value>(old: Value, recent: Value) => (jet3 ? old : recent)
  const [size, width] = [pick(2048, 4096), pick(1, 2)]
  const all = Object.entries(ownTables(file))
  // The definitions come first, from page 2 on.
  const pages = Array.from({ length: all.length + 3 }, () => Buffer.alloc(size))
  const plain = (text: string) => Buffer.from(text, pick('latin1', 'utf16le'))
  const packed = (text: string) =>
    jet3 || /[^ -ÿ]|^$/.test(text) ? plain(text) : Buffer.from(`\xff\xfe${text}`, 'latin1')

  function addPage(owner: Buffer, records: [Buffer, number?][]) {
    const page = sized(size, { 0: [1, 1], 4: owner, [pick(8, 12)]: int(records.length, 2) })
    let end = size
    records.forEach(([bytes, flags = 0], index) => {
      page.set(bytes, (end -= bytes.length))
      page.writeUInt16LE(end | flags, pick(10, 14) + index * 2)
    })
    return pages.push(page) - 1
  }
  const pointerTo = (owner: Buffer, ...record: [Buffer, number?]) =>
    int(addPage(owner, [record]) * 256, 4)

  function long(bytes: Buffer) {
    const head = (kind: number) => int(bytes.length + kind * 2 ** 30, 4)
    const owner = Buffer.from('LVAL')
    if (bytes.length < 40) return Buffer.concat([sized(12, { 0: head(2) }), bytes])
    if (bytes.length < 1500) return sized(12, { 0: head(1), 4: pointerTo(owner, bytes) })
    let next = int(0, 4)
    for (let at = Math.floor((bytes.length - 1) / 1500) * 1500; at >= 0; at -= 1500) {
      next = pointerTo(owner, Buffer.concat([next, bytes.subarray(at, at + 1500)]))
    }
    return sized(12, { 0: head(0), 4: next })
  }

  function field(type: keyof typeof TYPES, value: Field): Buffer {
    const length = TYPES[type][1] ?? 0
    if (value === null || typeof value === 'boolean') return Buffer.alloc(length)
    if (typeof value === 'string') return field(type, packed(value))
    if (value instanceof Buffer) return type === 'ole' || type === 'memo' ? long(value) : value
    if (type === 'single') return Buffer.from(Float32Array.of(Number(value)).buffer)
    if (type === 'double' || type === 'date')
      return Buffer.from(Float64Array.of(Number(value)).buffer)
    const units = BigInt(value as bigint)
    if (type !== 'decimal') return int(units, length)
    const words = [96n, 64n, 32n, 0n].map((by) => ((units < 0 ? -units : units) >> by) % 2n ** 32n)
    return Buffer.concat([int(units < 0 ? 0x80 : 0, 1), ...words.map((word) => int(word, 4))])
  }

  /** A short row is one from before the last columns were added. */
  function record(types: (keyof typeof TYPES)[], row: Field[]) {
    const fields = row.map((value, at) => field(types[at] ?? 'text', value))
    const isFixed = (_: unknown, at: number) => TYPES[types[at] ?? 'text'].length > 1
    const variable = fields.filter((each, at) => !isFixed(each, at))
    const start = Buffer.concat([int(row.length, width), ...fields.filter(isFixed)])
    let end = start.length
    const offsets = [end, ...variable.map(({ length }) => (end += length))]
    const jumps = Array.from({ length: jet3 ? end >> 8 : 0 }, (_, at) =>
      offsets.findIndex((offset) => offset >> 8 > at),
    )
    const mask = row.reduce<number>(
      (sum, v, at) => sum + (v === null || v === false ? 0 : 2 ** at),
      0,
    )
    const tail = [...offsets.reverse(), ...jumps.reverse(), variable.length].map((n) =>
      int(n, width),
    )
    return Buffer.concat([start, ...variable, ...tail, int(mask, Math.ceil(row.length / 8))])
  }

  function addTable(number: number, table: AccessTable) {
    const { rows, indexes = [], deleted = [], moved = [], dropped = [], calculated = [] } = table
    const [names, types] = [Object.keys(table.columns), Object.values(table.columns)]
    const owner = int(number, 4)
    const map = Buffer.alloc(1800)
    const mark = (page: number) =>
      map.writeUInt8(map.readUInt8(5 + (page >> 3)) | (1 << (page & 7)), 5 + (page >> 3))
    let waiting: [Buffer, number?][] = []
    rows.forEach((row, at) => {
      let entry: [Buffer, number?] = [record(types, row), deleted.includes(at) ? 0xc000 : 0]
      if (moved.includes(at)) {
        entry = [pointerTo(owner, entry[0], 0x8000), 0x4000]
        mark(pages.length - 1)
      }
      if ([...waiting, entry].reduce((sum, [{ length }]) => sum + length + 2, 16) > size) {
        mark(addPage(owner, waiting))
        waiting = []
      }
      waiting.push(entry)
    })
    mark(addPage(owner, waiting))
    let [offset, slot] = [0, 0]
    const columns = types.map((type, at) => {
      const [code, length] = TYPES[type] as [number, number?]
      return sized(pick(18, 25), {
        0: [code],
        [pick(1, 5)]: int(at, 2),
        [pick(3, 7)]: int(length === undefined ? slot++ : slot, 2),
        11: type === 'decimal' ? [28, 2] : [],
        [pick(13, 15)]: [length === undefined ? 2 : 3],
        ...(calculated.includes(names[at] ?? '') && { 16: [0xc0] }),
        [pick(14, 21)]: int((offset += length ?? 0) - (length ?? 0), 2),
        [pick(16, 23)]: int(length ?? 510, 2),
      })
    })
    const isKept = (_: unknown, at: number) => !dropped.includes(names[at] ?? '')
    const kept = names.filter(isKept)
    const named = (name: string) => Buffer.concat([int(plain(name).length, width), plain(name)])
    const trees = indexes.map(([kind, ...parts]) =>
      sized(pick(39, 52), {
        [pick(0, 4)]: Buffer.concat(
          Array.from({ length: 10 }, (_, at) =>
            int((names.indexOf(parts[at] ?? '') & 0xffff) + 2 ** 16, 3),
          ),
        ),
        [pick(38, 46)]: [kind === 'plain' ? 0 : 1],
      }),
    )
    // Access 2007 gets the map of a large table, whose bitmap has a page of its own.
    const bitmapAt = () => int(pages.push(sized(size, { 0: [5, 1], 4: map.subarray(5) })) - 1, 4)
    const mapAt = pointerTo(int(0, 4), version > 1 ? sized(69, { 0: [1], 1: bitmapAt() }) : map)
    const head = sized(pick(43, 63) + indexes.length * pick(8, 12), {
      0: [2, 1],
      [pick(12, 16)]: int(rows.length - deleted.length, 4),
      [pick(21, 41)]: Buffer.concat([names.length, slot, kept.length].map((n) => int(n, 2))),
      [pick(27, 47)]: Buffer.concat([int(indexes.length, 4), int(indexes.length, 4), mapAt, mapAt]),
    })
    const logical = indexes.map(([kind], at) =>
      sized(pick(20, 28), {
        [pick(0, 4)]: [at, 0, 0, 0, at],
        [pick(19, 23)]: [kind === 'primary' ? 1 : 0],
      }),
    )
    const indexNames = indexes.map((index) => named(index.join('')))
    const parts = [
      head,
      ...columns.filter(isKept),
      ...kept.map(named),
      ...trees,
      ...logical,
      ...indexNames,
    ]
    pages[number] = sized(size, { 0: Buffer.concat(parts) })
  }

  all.forEach(([, table], at) => addTable(at + 3, table))
  addTable(2, {
    columns: { Id: 'long', Name: 'text', Type: 'short', Flags: 'long', LvProp: 'ole' },
    rows: [
      ...all.map(([name], at) => [at + 3, name, 1, at === 0 ? -(2 ** 31) : 0, null]),
      ...Object.entries(others).map(([name, type]) => [-5, name, type, 0, null]),
    ],
  })
  const header = sized(size, {
    0: Buffer.from(`\0\x01\0\0Standard ${version > 1 ? 'ACE' : 'Jet'} DB`),
    0x14: [version],
    0x3c: int(codePage, 2),
    [version > 1 ? 0x3e : 0x42]: [locked ? 0x78 : 0],
  })
  // Scrambling is its own inverse.
  return Buffer.concat([unscrambleHeader(new Uint8Array(header)), ...pages.slice(1)])
}
