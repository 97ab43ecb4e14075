import { parseNumber } from '@/sql/affinity'
import type { Script, Span } from '@/sql/protocol/query'
import { parameterMarks } from '@/sql/query/parameter-marks'
import { isReadOnly } from '@/sql/query/statement-kind'
import { splitScript } from '@/sql/split'
import { fromHex, type Value } from '@/sql/value'
import type { ParameterInput, QuerySettings } from './settings'

export const EMPTY_INPUT: ParameterInput = { type: 'auto', text: '' }

/**
 * The name of the field behind each parameter mark, by the mark's offset. Marks that are spelled
 * alike share a field across statements; a bare `?` has no name to share, so each has its own.
 */
function fieldsByOffset(script: string): Map<number, string> {
  const fields = new Map<number, string>()
  if (!/[?:@$]/.test(script)) return fields
  const uses = new Map<string, number>()
  for (const statement of splitScript(script)) {
    const slots = new Map<number, string>()
    for (const { text, offset, index } of parameterMarks(statement.text)) {
      let field = slots.get(index)
      if (field === undefined) {
        const name = text.startsWith('?') ? `?${index}` : text
        const earlier = uses.get(name) ?? 0
        const own = text === '?' && earlier > 0
        if (own || earlier === 0) uses.set(name, earlier + 1)
        field = own ? `${name} (${earlier + 1})` : name
        slots.set(index, field)
      }
      fields.set(statement.start + offset, field)
    }
  }
  return fields
}

/** The fields that a script needs, in the order of their first marks. */
export function parameterNames(script: string): string[] {
  return [...new Set(fieldsByOffset(script).values())]
}

/** Auto binds a number only where nothing would be lost, so `007` and `1e5` stay text. */
function autoValue(text: string): Value {
  const number = /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text) ? parseNumber(text) : undefined
  return typeof number === 'bigint' || text.includes('.') ? (number ?? text) : text
}

/** The value of an input, or what the input would have to be. */
export function readParameter({
  type,
  text,
}: ParameterInput): { value: Value } | { needs: string } {
  if (type === 'null') return { value: null }
  if (type === 'text') return { value: text }
  if (type === 'auto') return { value: autoValue(text) }
  if (type === 'blob') {
    const hex = text.replace(/\s/g, '').replace(/^x'(.*)'$|^0x/i, '$1')
    const valid = /^[\da-f]*$/i.test(hex) && hex.length % 2 === 0
    return valid ? { value: fromHex(hex) } : { needs: 'pairs of hex digits' }
  }
  const number = parseNumber(text)
  if (type === 'real')
    return number === undefined ? { needs: 'a number' } : { value: Number(number) }
  return typeof number === 'bigint' ? { value: number } : { needs: 'a whole number within 64 bits' }
}

/** A part of a script with the values of its parameters. Throws for an input that is not valid. */
export function bindScript(
  script: string,
  { start, end }: Span,
  inputs: QuerySettings['parameters'] = {},
  purpose: 'run' | 'explain' = 'run',
): Script {
  const text = script.slice(start, end)
  const values = new Map<number, Value>()
  let writes: boolean | undefined
  for (const [offset, name] of fieldsByOffset(script)) {
    if (offset < start || offset >= end) continue
    // A field that was never touched is empty text to a query, but is not to be written unseen.
    if (!inputs[name] && purpose === 'run' && (writes ??= !isReadOnly(text))) {
      throw new Error(`The parameter ${name} has no value yet. Type one, or choose its type.`)
    }
    const input = inputs[name] ?? EMPTY_INPUT
    const read = readParameter(input)
    if ('needs' in read) {
      throw new Error(
        `The parameter ${name} needs ${read.needs}, not “${input.text}”. Change its value or its type.`,
      )
    }
    values.set(offset - start, read.value)
  }
  return { text, values }
}
