import type { Connection } from '@/client/connection'
import { SqlError } from '@/sql/error'
import {
  commonTables,
  expectsTable,
  isName,
  openBrackets,
  sourcesAt,
  type TableUse,
} from '@/sql/query/scope'
import { spellName, spellPath } from '@/sql/query/spelling'
import { FUNCTIONS, KEYWORDS, PRAGMAS, TYPES } from '@/sql/query/vocabulary'
import { sameName } from '@/sql/quote'
import type { SchemaObject } from '@/sql/schema'
import { isCode, isKeyword, tokenize, unquote, type Token } from '@/sql/tokens'
import { joinConditions, joinedTables, qualifierOf, type KnownSource } from './join-completion'
import type { Suggestion } from './suggestion'

export interface Completions {
  /** The stretch of the statement that a suggestion replaces. */
  readonly from: number
  readonly to: number
  /** The name being typed opens with a quote. */
  readonly quoted: boolean
  readonly suggestions: readonly Suggestion[]
}

type Catalog = Pick<Connection, 'objects' | 'table'>

const CLOSED_NAME = /^(".*"|`.*`|\[.*\])$/s

const keywords = [...KEYWORDS, ...TYPES].map((label): Suggestion => ({ kind: 'keyword', label }))
const pragmas = PRAGMAS.map((label): Suggestion => ({ kind: 'keyword', label }))
const functions = FUNCTIONS.map((signature): Suggestion => {
  const open = signature.indexOf('(')
  const detail = signature.slice(open).replaceAll(',', ', ')
  return { kind: 'function', label: signature.slice(0, open), detail }
})

function isTable(object: SchemaObject): boolean {
  return object.kind !== 'index' && object.kind !== 'trigger'
}

function objectSuggestion(object: SchemaObject, qualified: boolean): Suggestion {
  const local = qualified || object.schema === 'main' || object.schema === 'temp'
  const insert = local ? spellName(object.name) : spellPath(object.schema, object.name)
  const detail = local ? object.kind : `${object.kind} in ${object.schema}`
  return { kind: 'table', label: object.name, insert, detail }
}

function tables(catalog: Catalog, schema?: string): Suggestion[] {
  return catalog.objects
    .filter((object) => isTable(object) && object.kind !== 'shadow')
    .filter((object) => schema === undefined || sameName(object.schema, schema))
    .map((object) => objectSuggestion(object, schema !== undefined))
}

async function lookUp(
  catalog: Catalog,
  common: TableUse[],
  source: TableUse,
): Promise<KnownSource> {
  const defined = common.find(({ name }) => !source.schema && sameName(name, source.name))
  if (source.columns || defined) return { ...source, columns: source.columns ?? defined?.columns }
  const candidates = catalog.objects.filter(
    (object) =>
      isTable(object) &&
      sameName(object.name, source.name) &&
      sameName(object.schema, source.schema ?? object.schema),
  )
  const object = candidates.find(({ schema }) => schema === 'temp') ?? candidates[0]
  if (!object || object.missingModule) return source
  try {
    return { ...source, info: await catalog.table(object) }
  } catch (error) {
    // A broken view has no columns to offer, and checking the statement says why.
    if (error instanceof SqlError) return source
    throw error
  }
}

function columnsOf(source: KnownSource): Suggestion[] {
  const columns =
    source.info?.columns ?? (source.columns ?? []).map((name) => ({ name, declaredType: '' }))
  return columns.map(({ name, declaredType }) => ({
    kind: 'column',
    label: name,
    insert: spellName(name),
    detail: [qualifierOf(source), declaredType].filter(Boolean).join(' · '),
  }))
}

/** A name that two sources share is inserted with its qualifier, since SQLite would refuse it bare. */
function columnsInScope(sources: readonly KnownSource[]): Suggestion[] {
  const all = sources.flatMap((source) => columnsOf(source).map((column) => ({ source, column })))
  const counts = new Map<string, number>()
  for (const { column } of all) counts.set(column.label, (counts.get(column.label) ?? 0) + 1)
  return all.map(({ source, column }) =>
    counts.get(column.label) === 1 || !qualifierOf(source)
      ? column
      : { ...column, insert: spellPath(qualifierOf(source), column.label) },
  )
}

async function suggest(catalog: Catalog, tokens: Token[], at: number): Promise<Suggestion[]> {
  const before = tokens[at - 1]
  if (!before) return keywords
  if (isKeyword(before, 'PRAGMA')) return pragmas
  if (isKeyword(before, 'INDEX', 'TRIGGER', 'VIEW') && isKeyword(tokens[0], 'DROP')) {
    const named = catalog.objects.filter(({ kind }) => sameName(kind, before.text))
    return named.map((object) => objectSuggestion(object, false))
  }
  const common = commonTables(tokens)
  const known = (source: TableUse): Promise<KnownSource> => lookUp(catalog, common, source)
  const sources = await Promise.all(sourcesAt(tokens, at).map(known))
  const owner = tokens[at - 2]
  if (before.text === '.' && owner) {
    const name = unquote(owner)
    if (expectsTable(tokens, at - 2)) return tables(catalog, name)
    const source = sources.find((each) => sameName(qualifierOf(each), name))
    return [...columnsOf(source ?? (await known({ name, at }))), ...tables(catalog, name)]
  }
  if (expectsTable(tokens, at) || isKeyword(before, 'TABLE', 'REFERENCES')) {
    const earlier = sources.filter((source) => source.at < at)
    return [
      ...(isKeyword(before, 'JOIN') ? joinedTables(earlier) : []),
      ...common.map(({ name }): Suggestion => ({
        kind: 'table',
        label: name,
        insert: spellName(name),
      })),
      ...tables(catalog),
    ]
  }
  const [open = 0] = openBrackets(tokens, at)
  const target = sources.find((source) => source.at === open - (source.schema ? 3 : 1))
  if (target) return columnsOf(target)
  // After a whole operand only a keyword can follow, or an alias, which is the user's to invent.
  if (before.text === ')' || /string|number/.test(before.kind) || isName(before)) return keywords
  return [
    ...(isKeyword(before, 'ON') ? joinConditions(sources.filter((source) => source.at < at)) : []),
    ...columnsInScope(sources),
    ...sources
      .map(qualifierOf)
      .filter(Boolean)
      .map((label): Suggestion => ({ kind: 'alias', label, insert: spellName(label) })),
    ...(sources.length === 0 ? tables(catalog) : []),
    ...functions,
    ...keywords,
  ]
}

/** What could be typed at `cursor` of one statement; undefined in a string, number or comment. */
export async function complete(
  catalog: Catalog,
  statement: string,
  cursor: number,
): Promise<Completions | undefined> {
  let all = [...tokenize(statement)]
  const touched = all.find((token) => token.start < cursor && cursor <= token.end)
  if (touched && !/^(word|name|space|symbol)$/.test(touched.kind)) return undefined
  const typed = touched?.kind === 'word' || touched?.kind === 'name' ? touched : undefined
  const quoted = typed?.kind === 'name'
  // An open quote pairs up with the next one, and leaves the last of all open.
  const closed = quoted && all.every(({ kind, text }) => kind !== 'name' || CLOSED_NAME.test(text))
  if (closed && cursor === typed.end) return undefined
  // A quote that is still open would swallow the rest of the statement, FROM clause and all.
  if (quoted && !closed) {
    all = [
      ...all.filter((token) => token.end <= typed.start),
      typed,
      ...tokenize(statement, cursor),
    ]
  }
  const tokens = all.filter(isCode)
  const from = typed?.start ?? cursor
  const at = tokens.filter((token) => token.start < from).length
  const found = await suggest(catalog, tokens, at)
  const suggestions = quoted ? found.filter(({ insert }) => insert !== undefined) : found
  return { from, to: closed ? typed.end : cursor, quoted, suggestions }
}
