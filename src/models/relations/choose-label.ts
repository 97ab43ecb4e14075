import { share } from '@/sql/column-formats/evidence'
import { holdsObjects } from '@/sql/relations/core-data'
import type { Label } from '@/sql/row-query'
import type { TableInfo } from '@/sql/schema'
import type { Sample } from '../columns/samples'
import { labelCandidates } from './label-guess'
import { personColumns, rankOf, RANK } from './label-names'
import { distinctShare, labelPart, type LabelPart } from './label-parts'

const NEARLY_ALL = 0.8
const MAX_ALTERNATIVES = 6
/** Pairs are tried among this many columns, however wide the table. */
const MAX_PAIRED = 12

const namesOf = (parts: readonly LabelPart[]): string[] => parts.map(({ name }) => name)

/** A unique column beats one whose name is a little better. */
function merit({ rank, filled, distinct, length }: LabelPart): number {
  return rank + 3 * distinct + 2 * filled + (distinct === 1 ? 0.5 : 0) - length / 200
}

/** More is forgiven of a column that is called a name. */
function standsAlone({ rank, filled, distinct }: LabelPart): boolean {
  const least = rank >= RANK.qualified ? 0.5 : NEARLY_ALL
  return filled >= least && distinct > least
}

/** A row that lacks the best column goes by a fuller one. */
function withStandIn(best: LabelPart, texts: readonly LabelPart[]): Label {
  const standIn = texts.find(
    (part) => part.filled > best.filled && part.rank >= RANK.describes && standsAlone(part),
  )
  return standIn
    ? { labelColumns: namesOf([best, standIn]), firstFilled: true }
    : { labelColumns: [best.name] }
}

/** A table that holds several kinds of thing may name each kind in another column. */
function alternatives(texts: readonly LabelPart[], rows: Sample): Label | undefined {
  const named = texts
    .filter(({ rank, filled }) => rank >= RANK.hints && filled < NEARLY_ALL)
    .sort((a, b) => b.rank - a.rank)
    .slice(0, MAX_ALTERNATIVES)
  const covered = share([...rows.keys()], (row) => named.some((part) => part.texts[row]))
  return named.length > 1 && covered >= 0.5
    ? { labelColumns: namesOf(named), firstFilled: true }
    : undefined
}

/** Core Data gives each entity of a table its own ZTITLE or ZNAME, and a sample may miss a rare one. */
function entityNames(
  table: TableInfo,
  texts: readonly LabelPart[],
  rows: Sample,
): Label | undefined {
  const unseen = table.columns
    .filter(
      ({ name }, at) => rankOf(table, name) === RANK.name && rows.every((row) => row[at] === null),
    )
    .map(({ name }) => name)
  const seen = texts.filter(({ rank }) => rank >= RANK.hints).sort((a, b) => b.rank - a.rank)
  const named = namesOf(seen.filter(({ rank }) => rank === RANK.name))
  if (!holdsObjects(table) || named.length === 0 || named.length + unseen.length < 2)
    return undefined
  const labelColumns = [...new Set([...named, ...unseen, ...namesOf(seen)])]
  return { labelColumns: labelColumns.slice(0, 2 * MAX_ALTERNATIVES), firstFilled: true }
}

/** The two columns that together tell the most rows apart. A time comes first. */
function bestPair(times: readonly LabelPart[], texts: readonly LabelPart[]): Label | undefined {
  const usable = texts.filter((part) => part.filled >= NEARLY_ALL && new Set(part.texts).size > 1)
  const seconds = usable.slice(0, MAX_PAIRED)
  const pairs = [...times.slice(0, 1), ...seconds].flatMap((first) =>
    seconds.slice(seconds.indexOf(first) + 1).map((second) => {
      const distinct = distinctShare(
        first.texts.map((text, row) => `${text}\0${second.texts[row]}`),
      )
      const rank = (first.isTime ? RANK.name : first.rank) + second.rank
      const score = distinct + rank / 20 - (first.length + second.length) / 500
      return { labelColumns: namesOf([first, second]), distinct, score }
    }),
  )
  const [best] = pairs.filter(({ distinct }) => distinct > 0.5).sort((a, b) => b.score - a.score)
  return best && { labelColumns: best.labelColumns, separator: ' · ' }
}

/** The columns that best name a table's rows to a person, by a sample of them. */
export function chooseLabel(
  table: TableInfo,
  keyColumns: readonly string[],
  sample: Sample,
  isTime: (column: string) => boolean,
): Label {
  const parts = labelCandidates(table, keyColumns).flatMap(
    (column) => labelPart(table, column, sample, isTime(column.name)) ?? [],
  )
  const times = parts.filter((part) => part.isTime && part.filled >= NEARLY_ALL)
  const texts = parts.filter((part) => !part.isTime).sort((a, b) => merit(b) - merit(a))
  const byEntity = entityNames(table, texts, sample)
  if (byEntity) return byEntity
  const singles = texts.filter(standsAlone)
  const login = singles.find(({ rank }) => rank === RANK.login)
  if (login) return withStandIn(login, texts)
  const person = personColumns(table, namesOf(texts.filter(({ filled }) => filled >= 0.5)))
  if (person) return { labelColumns: person }

  const [best] = singles
  const title = texts.find(({ rank, distinct }) => rank === RANK.name && distinct > 0.5)
  if (best && title && title !== best && share(best.texts, (text) => text.includes('://')) > 0.5)
    return { labelColumns: namesOf([title, best]), firstFilled: true }
  if (best && best.rank >= RANK.qualified && best.filled >= NEARLY_ALL)
    return withStandIn(best, texts)
  const either = alternatives(texts, sample)
  if (either && (!best || best.filled < NEARLY_ALL)) return either
  if (best && best.rank >= RANK.qualified) return withStandIn(best, texts)
  if (keyColumns.some((name) => rankOf(table, name) >= RANK.name)) return { labelColumns: [] }
  if (best && (best.rank > RANK.plain || times.length === 0)) return withStandIn(best, texts)

  const last =
    best ??
    texts.find(({ rank, filled }) => rank >= RANK.qualified && filled >= 0.5) ??
    times.find(({ distinct }) => distinct > 0.5)
  return bestPair(times, texts) ?? { labelColumns: last ? [last.name] : [] }
}
