import { fromHex } from '../../value'
import { keyword, type Cursor } from '../syntax/cursor'

/** A number without quotes, with every digit. */
export class Numeral {
  constructor(readonly digits: string) {}
}

/** A value as a dump spells it, before its column's type says what it means. */
export type Field = null | string | boolean | Uint8Array | Numeral

function bytesOf(kind: 'hex' | 'bits', digits: string): Uint8Array {
  if ((kind === 'hex' ? /[^\da-f]/i : /[^01]/).test(digits)) {
    throw new Error(`“${digits.slice(0, 20)}” is not valid as ${kind}`)
  }
  if (kind === 'hex') return fromHex(digits.length % 2 === 1 ? `0${digits}` : digits)
  if (digits === '') return new Uint8Array()
  const hex = BigInt(`0b${digits}`).toString(16)
  return fromHex(hex.padStart(Math.ceil(digits.length / 8) * 2, '0'))
}

function bareField(cursor: Cursor): Field | undefined {
  const sign = cursor.oneOf('-', '+')
  // A character set may introduce a literal.
  if (keyword(cursor.peek()).startsWith('_') && cursor.peek(1)) cursor.next()
  if (cursor.done) return undefined
  const node = cursor.next()
  if (node.kind === 'number') return new Numeral(sign === '-' ? `-${node.value}` : node.value)
  if (sign) return undefined
  switch (node.kind) {
    case 'string':
      return node.value
    case 'hex':
    case 'bits':
      if (cursor.dialect.byteLiterals) return bytesOf(node.kind, node.value)
      return node.kind === 'bits' ? node.value : undefined
    case 'group': {
      const [only, ...others] = cursor.parts(node.nodes)
      return only && others.length === 0 && node.value === '(' ? readField(only) : undefined
    }
    default: {
      const word = keyword(node)
      return word === 'NULL' ? null : word === 'TRUE' ? true : word === 'FALSE' ? false : undefined
    }
  }
}

/** The literal that is all of the cursor's nodes; undefined for any other expression. */
export function readField(cursor: Cursor): Field | undefined {
  const field = bareField(cursor)
  while (cursor.accept('::')) cursor.type()
  return cursor.done ? field : undefined
}
