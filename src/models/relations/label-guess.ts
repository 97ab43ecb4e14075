import type { TableInfo } from '@/sql/schema'

/** From the surest sign of a label to the weakest. They are tried on names without separators. */
const LABEL_NAMES = [
  /^z?(name|title|label|displayname|fullname)$/,
  /(?<!contact|file|host)(name|title)$/,
  /name|title|label|subject|caption|summary/,
  /description|email|url|(?<!post|postal|zip|area|country)code|(?<!phone|fax|house)number/,
]

/** The columns that best name a row of this table to a person; none where only its key does. */
export function guessLabelColumns(table: TableInfo, keyColumns: readonly string[]): string[] {
  const bare = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '')
  const links = table.foreignKeys.flatMap((key) => key.columns)
  const others = table.columns.filter(
    ({ name }) => !keyColumns.includes(name) && !links.includes(name),
  )
  const texts = others
    .filter(
      ({ affinity, declaredType }) => affinity === 'text' || /^(|string|any)$/i.test(declaredType),
    )
    .map(({ name }) => name)
  const named = (pattern: RegExp): string | undefined =>
    texts.find((name) => pattern.test(bare(name)))

  const person = [named(/^(first|given)name$/), named(/^(last|family|sur)name$/)]
  if (person.every((name) => name !== undefined)) return person
  const label =
    texts.find((name) => bare(name) === bare(table.name)) ??
    LABEL_NAMES.map(named).find((name) => name !== undefined) ??
    others.find(({ name }) => bare(name) === `${bare(table.name)}date`)?.name ??
    texts[0]
  return label === undefined ? [] : [label]
}
