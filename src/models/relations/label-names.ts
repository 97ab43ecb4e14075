import { wordsOf } from '@/sql/column-formats/evidence'
import { nameStem } from '@/sql/relations/name-words'
import type { TableInfo } from '@/sql/schema'

/** How much a column's name promises of a label. */
export const RANK = { poor: 0, plain: 1, describes: 2, hints: 3, qualified: 4, name: 5, login: 6 }

/** The first that fits counts. They are tried on names without separators and digits. */
const RANKS: readonly (readonly [RegExp, number])[] = [
  [/^(user(name)?|login(name)?|screenname)$/, RANK.login],
  [/^(name|title|label|displayname|fullname)$/, RANK.name],
  [
    /(post|postal|zip|area)code|zip$|phone|fax|house|sort(ing)?$|colou?r|mime|^rev|type|status/,
    RANK.poor,
  ],
  [
    /(?<!contact|file|host|first|given|middle|last|family|sur)(name|title)$|^model$/,
    RANK.qualified,
  ],
  [/name|title|label|subject|caption|summary|headline|^host$|^displaytext$/, RANK.hints],
  [/description|email|url|uri$|path$|slug|sku|symbol|code|number|^(no|num)$/, RANK.describes],
]
const SECRET =
  /passw|passphrase|secret|checksum|fingerprint|(api|private|access|session|auth|token)key|token$|hash$/
const SECRET_WORD =
  /^(pass|pwd|pw|pin|salt|hash|hashed|digest|md|sha|crc|token|nonce|otp|etag|guid|uuid|ssn|cvv)$/

/** Core Data writes a Z before every name. */
export function plainName(table: TableInfo, name: string): string {
  const isCoreData = table.columns[0]?.name.startsWith('Z_')
  return wordsOf(isCoreData ? name.replace(/^Z/, '') : name).join('')
}

export function rankOf(table: TableInfo, name: string): number {
  const plain = plainName(table, name)
  if (plain !== '' && nameStem(plain) === nameStem(table.name)) return RANK.name
  return RANKS.find(([pattern]) => pattern.test(plain))?.[1] ?? RANK.plain
}

/** A password, a token or a hash, which never labels a row. */
export function isSecret(name: string): boolean {
  const words = wordsOf(name)
  if (/^(name|title|label)$/.test(words.at(-1) ?? '')) return false
  return SECRET.test(words.join('')) || words.some((word) => SECRET_WORD.test(word))
}

/** The columns of a person's two names, where both are among these. */
export function personColumns(table: TableInfo, names: readonly string[]): string[] | undefined {
  const [first, last] = [/^(first|given|fore)name$/, /^(last|family|sur)name$/].map((pattern) =>
    names.find((name) => pattern.test(plainName(table, name))),
  )
  return first === undefined || last === undefined ? undefined : [first, last]
}
