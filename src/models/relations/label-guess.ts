import type { Column, TableInfo } from '@/sql/schema'
import { isSecret, personColumns, plainName, rankOf, RANK } from './label-names'

/** The columns that could be part of a label: no key, no link and no secret. */
export function labelCandidates(table: TableInfo, keyColumns: readonly string[]): Column[] {
  const links = table.foreignKeys.flatMap((key) => key.columns)
  return table.columns.filter(
    ({ name }) => !keyColumns.includes(name) && !links.includes(name) && !isSecret(name),
  )
}

/** The label that names alone suggest. It serves until the rows are sampled, and while there are none. */
export function guessLabelColumns(table: TableInfo, keyColumns: readonly string[]): string[] {
  const others = labelCandidates(table, keyColumns)
  const texts = others
    .filter(
      ({ affinity, declaredType }) => affinity === 'text' || /^(|string|any)$/i.test(declaredType),
    )
    .map(({ name }) => name)
    .sort((a, b) => rankOf(table, b) - rankOf(table, a))
  const [best] = texts
  const rank = best === undefined ? RANK.poor : rankOf(table, best)
  const person = rank < RANK.login && personColumns(table, texts)
  if (person) return person
  const ownDate = `${plainName(table, table.name)}date`
  const date = others.find(
    ({ name, affinity }) => plainName(table, name) === ownDate && !/integer|real/.test(affinity),
  )
  const label = rank > RANK.plain ? best : (date?.name ?? best)
  return label === undefined ? [] : [label]
}
