import type { Branch, TreeEntry, TreeValue } from '@/sql/column-formats/blobs/tree-value'
import { formatCount } from '@/sql/quantities'

/** A longer list is folded into runs of this many, and those likewise, so no fold opens on more. */
const RUN = 100
/** A tree starts with as much unfolded as fits in these. */
const [FIRST_ROWS, FIRST_LEVELS] = [120, 8]

function run(whole: Branch, first: number, size: number): TreeEntry {
  const text = `${formatCount(first)} to ${formatCount(first + size - 1)}`
  const entry = (index: number): TreeEntry => whole.entry(first + index)
  return ['', { kind: 'branch', text, size, entry }]
}

let rowsMade = 0

/** One row of a folding tree. */
export class TreeRow {
  readonly id = rowsMade++
  readonly level: number
  isOpen = false
  private made: TreeRow[] | undefined

  constructor(
    readonly key: string,
    readonly value: TreeValue,
    readonly parent?: TreeRow,
    readonly index = 0,
    /** For a run: the list that it is part of, and where in it the run starts. */
    private readonly part?: { readonly whole: Branch; readonly first: number },
  ) {
    this.level = parent ? parent.level + 1 : 0
  }

  get childCount(): number {
    return this.value.kind === 'branch' ? Math.ceil(this.value.size / this.stride) : 0
  }

  get children(): readonly TreeRow[] {
    const { value, stride } = this
    if (value.kind !== 'branch') return []
    const { whole, first } = this.part ?? { whole: value, first: 0 }
    return (this.made ??= Array.from({ length: this.childCount }, (_, index) => {
      if (stride === 1) return new TreeRow(...value.entry(index), this, index)
      const part = { whole, first: first + index * stride }
      const size = Math.min(stride, value.size - index * stride)
      return new TreeRow(...run(whole, part.first, size), this, index, part)
    }))
  }

  /** The rows on show under this one. */
  get shown(): TreeRow[] {
    return this.isOpen ? this.children.flatMap((child) => [child, ...child.shown]) : []
  }

  /** How many entries each of its rows stands for. */
  private get stride(): number {
    let stride = 1
    while (this.value.kind === 'branch' && this.value.size > stride * RUN) stride *= RUN
    return stride
  }
}

/** A row that is not shown itself, with the top of the tree unfolded under it. */
export function unfold(value: TreeValue): TreeRow {
  const alone: Branch = { kind: 'branch', text: '', size: 1, entry: () => ['', value] }
  const root = new TreeRow('', value.kind === 'branch' && value.size > 0 ? value : alone)
  let room = FIRST_ROWS
  const waiting = [root]
  for (const row of waiting) {
    const { childCount, level } = row
    if (childCount === 0 || childCount > room || level >= FIRST_LEVELS) continue
    row.isOpen = true
    room -= childCount
    waiting.push(...row.children)
  }
  return root
}
