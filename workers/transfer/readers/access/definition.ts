import { concatBytes } from '../../input/input-file'
import { damaged, uint, type Pages } from './pages'

export interface AccessColumn {
  readonly name: string
  readonly type: number
  /** Its bit in a row's mask of NULLs. Dropped columns leave gaps. */
  readonly number: number
  readonly scale: number
  /** Its value is wrapped in a way that is not documented. */
  readonly calculated: boolean
  /** Among the fixed fields of a row; else it has a `slot` among the variable ones. */
  readonly fixed?: { readonly offset: number; readonly size: number }
  readonly slot: number
}

export interface AccessIndex {
  readonly name: string
  readonly columns: readonly { readonly name: string; readonly descending: boolean }[]
  readonly unique: boolean
  readonly primary: boolean
}

export interface Definition {
  readonly page: number
  readonly rowCount: number
  /** A pointer to the map of its data pages. */
  readonly pageMap: number
  readonly columns: readonly AccessColumn[]
  readonly indexes: readonly AccessIndex[]
}

/** Offsets and sizes in a definition. A `tree` is stored once, and may serve several indexes. */
const JET3 = {
  table: { rows: 12, columns: 25, indexes: 27, trees: 31, pageMap: 35, size: 43, perTree: 8 },
  column: { number: 1, slot: 3, flags: 13, offset: 14, length: 16, size: 18 },
  tree: { columns: 0, flags: 38, size: 39 },
  index: { tree: 4, kind: 19, size: 20 },
  nameLength: 1,
}
const JET4: typeof JET3 = {
  table: { rows: 16, columns: 45, indexes: 47, trees: 51, pageMap: 55, size: 63, perTree: 12 },
  column: { number: 5, slot: 7, flags: 15, offset: 21, length: 23, size: 25 },
  tree: { columns: 4, flags: 46, size: 52 },
  index: { tree: 8, kind: 23, size: 28 },
  nameLength: 2,
}
const COLUMNS_IN_TREE = 10
const NO_COLUMN = 0xffff

async function definitionBytes(pages: Pages, first: number): Promise<Uint8Array> {
  const pieces = []
  const seen = new Set<number>()
  for (let next = first; next !== 0;) {
    if (seen.has(next)) throw damaged('a table’s definition has no end')
    seen.add(next)
    const page = await pages.read(next, 'definition')
    pieces.push(next === first ? page : page.subarray(8))
    next = uint(page, 4, 4)
  }
  return concatBytes(pieces)
}

export async function readDefinition(pages: Pages, page: number): Promise<Definition> {
  const bytes = await definitionBytes(pages, page)
  const { table, column, tree, index, nameLength } = pages.jet3 ? JET3 : JET4
  const treeCount = uint(bytes, table.trees, 4)
  let position = table.size + treeCount * table.perTree

  function take(count: number, size: number): Uint8Array[] {
    if (position + count * size > bytes.length) throw damaged('a table’s definition ends too soon')
    return Array.from({ length: count }, () => bytes.subarray(position, (position += size)))
  }
  function takeName(): string {
    const length = uint(bytes, position, nameLength)
    position += nameLength
    if (length === 0) throw damaged('a name is missing')
    return take(1, length).map(pages.text).join('')
  }

  const columns = take(uint(bytes, table.columns, 2), column.size).map((entry): AccessColumn => {
    const place = { offset: uint(entry, column.offset, 2), size: uint(entry, column.length, 2) }
    return {
      name: takeName(),
      type: uint(entry, 0, 1),
      number: uint(entry, column.number, 2),
      scale: uint(entry, 12, 1),
      calculated: pages.ace && (uint(entry, 16, 1) & 0xc0) !== 0,
      fixed: uint(entry, column.flags, 1) & 1 ? place : undefined,
      slot: uint(entry, column.slot, 2),
    }
  })
  const trees = take(treeCount, tree.size).map((entry) => ({
    unique: (uint(entry, tree.flags, 1) & 1) !== 0,
    columns: Array.from({ length: COLUMNS_IN_TREE }, (_, at) => tree.columns + at * 3)
      .filter((at) => uint(entry, at, 2) !== NO_COLUMN)
      .map((at) => ({
        name: columns.find(({ number }) => number === uint(entry, at, 2))?.name ?? '',
        descending: (uint(entry, at + 2, 1) & 1) === 0,
      })),
  }))
  const indexes = take(uint(bytes, table.indexes, 4), index.size).map((entry) => {
    const own = trees[uint(entry, index.tree, 4)]
    if (!own) throw damaged('an index has no columns')
    return { ...own, name: takeName(), primary: uint(entry, index.kind, 1) === 1 }
  })
  return {
    page,
    rowCount: uint(bytes, table.rows, 4),
    pageMap: uint(bytes, table.pageMap, 4),
    columns: columns.toSorted((a, b) => a.number - b.number),
    indexes,
  }
}
