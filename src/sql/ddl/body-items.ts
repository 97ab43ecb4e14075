import { tokenize } from '../tokens'
import { textOf, type TableSyntax } from './syntax'

/** A column or table constraint with the comments that belong to it, which move and go with it. */
export interface Item {
  /** Comments on the lines above. */
  readonly lead: string
  readonly text: string
  readonly beforeComma: string
  /** Comments on the rest of its line. */
  readonly trail: string
}

export interface Body {
  /** Comments on the line of the opening parenthesis. */
  readonly head: string
  /** The blanks before each item. They belong to the place, not to the item. */
  readonly indents: readonly string[]
  readonly items: readonly Item[]
  /** Items that no comma follows, which SQLite allows between table constraints. */
  readonly commaless: ReadonlySet<number>
  readonly tail: string
}

/** Cuts off the comments that finish the current line. */
function splitTrail(gap: string, last = false): [trail: string, rest: string] {
  let end = 0
  for (const token of tokenize(gap)) {
    if (token.kind === 'comment') end = token.end
    else if (token.text.includes('\n')) return [gap.slice(0, end), gap.slice(end)]
  }
  return last ? [gap.slice(0, end), gap.slice(end)] : ['', gap]
}

export function splitBody(table: TableSyntax): Body {
  const { sql, body } = table
  const spans = [...table.columns, ...table.constraints]
  const [head, first] = splitTrail(sql.slice(body.start, spans[0]?.start))
  const indents: string[] = []
  const commaless = new Set<number>()
  let before = first
  const items = spans.map((span, index): Item => {
    const lead = before.trimStart()
    indents.push(before.slice(0, before.length - lead.length))
    const next = spans[index + 1]
    const gap = sql.slice(span.end, next?.start ?? body.end)
    const comma = [...tokenize(gap)].find((token) => token.text === ',')
    if (next && !comma) commaless.add(index)
    const [trail, rest] = splitTrail(gap.slice(comma?.end ?? 0), !next)
    before = rest
    return { lead, text: textOf(sql, span), beforeComma: gap.slice(0, comma?.start ?? 0), trail }
  })
  return { head, indents, items, commaless, tail: before }
}

export function newItem(text: string): Item {
  return { lead: '', text, beforeComma: '', trail: '' }
}

function endsInLineComment(text: string): boolean {
  return [...tokenize(text)].at(-1)?.text.startsWith('--') ?? false
}

/** The inverse of `splitBody`, for any list of items. */
export function joinBody(body: Body, items: readonly Item[]): string {
  const usual = body.indents.at(-1) || ' '
  const sameShape = items.length === body.items.length
  let text = body.head
  let open = endsInLineComment(body.head)
  const append = (piece: string): void => {
    text += open && !/^[ \t\r]*\n/.test(piece) ? `\n${piece}` : piece
  }
  items.forEach((item, index) => {
    const hasComma = index < items.length - 1 && !(sameShape && body.commaless.has(index))
    append((body.indents[index] ?? usual) + item.lead + item.text + item.beforeComma)
    text += (hasComma ? ',' : '') + item.trail
    open = endsInLineComment(item.trail)
  })
  append(body.tail)
  return text
}
