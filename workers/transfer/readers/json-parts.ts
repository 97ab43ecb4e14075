import { freeName } from '@/sql/formats/unique-names'
import { foldName } from '@/sql/quote'
import { orientationOf } from './json-orientation'
import { keysOf, kindsIn, type Outline } from './json-outline'
import { EACH, type Path } from './json-places'

/** The name of the part that is the top-level value itself. */
export const WHOLE_FILE = '(whole file)'

const NAMES_KEY = /^(?:columns|fields|headers?|cols|column_?names)$/i
/** What an API says about its answer, beside the records. */
const ENVELOPE_KEY = /^(?:success|ok|meta(?:data)?|errors?|page|pages|next|count|total|duration)$/i

/** What describes the records, and may be longer than a few of them. */
const ABOUT_KEY = /^_?(?:schema|meta(?:data)?|links)$/i

/** A table that a JSON file holds. */
export interface Part {
  readonly name: string
  readonly path: Path
  /**
   * `list`: an item for each record. `keyed`: a member for each record. `columns`: a member for each
   * column, which is a list or has a member for each record.
   */
  readonly layout: 'whole' | 'list' | 'keyed' | 'columns'
  /** Nothing shows that it is `keyed`, and not `columns`. */
  readonly doubtful?: boolean
  /** For a list of arrays: the lists that name its columns and its rows. */
  readonly header?: Path
  readonly index?: Path
  /** What stands beside it, and is not read with it. */
  readonly beside: readonly string[]
}

interface Candidate extends Omit<Part, 'name'> {
  readonly size: number
  /** It is more likely what the user wants than the whole file is. */
  readonly likely: boolean
  readonly suffix?: string
}

const holdsRecords = ({ holds }: Outline): boolean => holds === 'object' || holds === 'list'
const isIdKey = (key: string): boolean => /^_?id$/i.test(key)
const describes = ({ path }: Candidate): number =>
  Number(path.some((step) => ABOUT_KEY.test(String(step))))

/** Whether the members are objects that mostly have keys in common. */
function areAlike(members: readonly Outline[]): boolean {
  const present = members.filter(({ kind }) => kind !== 'null')
  const [first, ...others] = present
  if (!first || present.some(({ kind }) => kind !== 'object')) return false
  const seen = others.filter((other) => other.members.size > 0)
  const alike = seen.filter((other) => keysOf(other).some((key) => first.members.has(key)))
  return alike.length > seen.length / 2
}

function* ofObject(object: Outline, path: Path, beside: readonly string[]): Generator<Candidate> {
  const members = [...object.members.values()]
  const keys = keysOf(object)
  const here = { path, beside, size: object.size, likely: true }
  const [first] = members
  if (areAlike(members)) {
    const orientation = orientationOf(object)
    const byColumn = orientation === 'columns'
    const doubtful = orientation === undefined
    const flat = members.every((m) => [...m.members.values()].every((v) => v.kind !== 'list'))
    yield { ...here, layout: byColumn ? 'columns' : 'keyed', doubtful }
    if ((flat || doubtful) && members.every(({ kind }) => kind === 'object')) {
      const [layout, suffix] = byColumn
        ? (['keyed', 'a row'] as const)
        : (['columns', 'a column'] as const)
      yield { ...here, layout, likely: false, suffix: `(${suffix} for each key)` }
    }
    for (const member of members) yield* within(member, [...path, EACH], beside)
    return
  }
  const lists = members.filter(({ kind }) => kind === 'list')
  const length = lists[0]?.length ?? 0
  const scalars = keys.filter((key) => object.members.get(key)?.kind !== 'list')
  const even = lists.every((list) => list.length === length && !holdsRecords(list))
  const bare = members.every(({ kind }) => kind !== 'object') && !scalars.some(isIdKey)
  if (lists.length > 1 && even && bare && length > Math.min(scalars.length, 1)) {
    return yield { ...here, layout: 'columns', beside: [...beside, ...scalars] }
  }
  if (members.length === 1 && first?.members.has('0') && orientationOf(object) === 'columns') {
    return yield { ...here, layout: 'columns' }
  }
  const named = keys.find((key) => NAMES_KEY.test(key) && object.members.get(key)?.kind === 'list')
  const rows = keys.find(
    (key) => key !== named && key !== 'index' && object.members.get(key)?.holds === 'list',
  )
  const index = object.members.get('index')?.kind === 'list' ? 'index' : undefined
  const joined = named !== undefined && rows !== undefined ? [named, index] : []
  for (const [key, member] of object.members) {
    if (joined.includes(String(key))) continue
    const others = keys.filter(
      (other) => other !== key && !(key === rows && joined.includes(other)),
    )
    for (const found of within(member, [...path, key], [...beside, ...others.slice(0, 9)])) {
      const [header, labels] =
        key === rows ? joined.map((k) => (k === undefined ? k : [...path, k])) : []
      const sole =
        found.layout === 'list' &&
        member.kind === 'list' &&
        beside.length + others.length === 0 &&
        !path.includes(EACH)
      yield header
        ? { ...found, header, index: labels }
        : { ...found, likely: found.likely || sole }
    }
  }
}

function* within(value: Outline, path: Path, beside: readonly string[]): Generator<Candidate> {
  if (value.kind === 'object') yield* ofObject(value, path, beside)
  else if (value.kind === 'list' && value.length) {
    yield { path, layout: 'list', beside, size: value.size, likely: holdsRecords(value) }
  }
}

/** The items of a top-level array are records, unless they only wrap or describe lists of them. */
function* ofTopList(list: Outline): Generator<Candidate> {
  const items = [...list.members.values()]
  const paged = items.every(({ holds, length }) => holds === 'object' || length === 0)
  for (const [at, item] of items.entries()) {
    if (item.kind === 'list') {
      if (paged) yield* within(item, [EACH], [])
      else if (kindsIn(items) > 1) yield* within(item, [at], ['the other items'])
      continue
    }
    for (const found of within(item, [EACH], [])) {
      if (found.layout !== 'list' && items.length > 1) continue
      const { beside, path } = found
      const wrapped = beside.length > 0 && beside.every((key) => ENVELOPE_KEY.test(key))
      const rows = item.members.get(path[1] as string)?.length ?? 0
      const alone =
        items.length === 1 && (rows > 1 || found.header !== undefined) && !beside.some(isIdKey)
      yield { ...found, likely: found.likely && (wrapped || alone) }
    }
  }
}

function nameOf({ path, layout, suffix }: Candidate): string {
  const steps = path
    .filter((step) => step !== EACH)
    .map((step) => (typeof step === 'number' ? `item ${step + 1}` : step))
  const root = {
    whole: WHOLE_FILE,
    list: '(all lists)',
    keyed: '(a row for each key)',
    columns: '(a column for each key)',
  }
  return steps.length === 0 ? root[layout] : [steps.join('.'), suffix].join(' ').trim()
}

/** The tables of a file, the likeliest first. The whole file is always one of them. */
export function partsOf(outline: Outline | undefined): [Part, ...Part[]] {
  const whole: Part = { name: WHOLE_FILE, path: [], layout: 'whole', beside: [] }
  if (!outline) return [whole]
  const merged = new Map<string, Candidate>()
  for (const found of outline.kind === 'list' ? ofTopList(outline) : within(outline, [], [])) {
    const key = JSON.stringify([found.path, found.layout])
    const known = merged.get(key)
    merged.set(key, known ? { ...known, size: known.size + found.size } : found)
  }
  const taken = new Set([WHOLE_FILE])
  const named = [...merged.values()]
    .sort((a, b) => describes(a) - describes(b) || b.size - a.size)
    .map((found) => {
      const name = freeName(nameOf(found), taken)
      taken.add(foldName(name))
      return { ...found, name }
    })
  const [best, ...likely] = named.filter((part) => part.likely)
  const others = named.filter((part) => !part.likely)
  return best ? [best, ...likely, ...others, whole] : [whole, ...others]
}
