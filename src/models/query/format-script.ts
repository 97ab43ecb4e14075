import { formatDialect, sqlite } from 'sql-formatter'
import { splitScript } from '@/sql/split'
import { isCode, tokenize } from '@/sql/tokens'

/** The formatter takes about a second for each 100 KB, on the page's own thread. */
const MAX_LENGTH = 200_000

/** All that SQLite reads in a statement. Only a word's case may differ without changing it. */
function meaningOf(statement: string): string {
  return [...tokenize(statement)]
    .filter(isCode)
    .map(({ kind, text }) => (kind === 'word' ? text.toUpperCase() : text))
    .join(' ')
}

function formatStatement(statement: string): string | undefined {
  try {
    const formatted = formatDialect(statement, { dialect: sqlite, keywordCase: 'upper' })
    return meaningOf(formatted) === meaningOf(statement) ? formatted : undefined
  } catch {
    return undefined
  }
}

/** Lays out each statement, and keeps the comments between them. It never changes what one means. */
export function formatScript(script: string): string {
  if (script.length > MAX_LENGTH) {
    throw new Error('This is too much text to format at once. Select a part of it, and try again.')
  }
  let output = ''
  let position = 0
  const separate = (between: string): string => {
    const [, sameLine = '', below = ''] = /^([^\n]*)(.*)$/s.exec(between) ?? []
    // A comment that trails a statement stays on its line, unless it goes on past it.
    const trailing = output && !sameLine.includes('/*') ? sameLine.trimEnd() : undefined
    const rest = (trailing === undefined ? between : below).trim()
    return `${trailing ?? ''}${output && '\n\n'}${rest && `${rest}\n`}`
  }
  for (const { text, start, end } of splitScript(script)) {
    const formatted = formatStatement(text)
    if (formatted === undefined) {
      const opening = text.slice(0, 40).replace(/\s+/g, ' ')
      throw new Error(
        `The statement that begins “${opening}” is beyond the formatter, so the text is as it was. Select the other statements to format them.`,
      )
    }
    output += separate(script.slice(position, start)) + formatted
    position = end
  }
  return (output + separate(script.slice(position))).trimEnd()
}
