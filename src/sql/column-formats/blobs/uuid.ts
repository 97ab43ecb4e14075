import { join, sql } from '../../build'
import type { Sql } from '../../statement'
import { fromHex, toHex, type Cell, type Value } from '../../value'
import type { FormatBehaviour, FormatDefinition, FormatSpec } from '../column-format'
import { misfit, quoted } from '../parse-input'
import { detectUuid, exampleOf, swapped, versionOf, type ByteOrder } from './uuid-evidence'
import { spelledLike, uuidBytes, uuidText } from './uuid-text'

const isBlob = (cell: Cell): cell is Uint8Array => cell instanceof Uint8Array && cell.length === 16
/** Every way in which a text spells a UUID, but for the rare `urn:uuid:`. */
const SPELLINGS = ['a', 'A', 'a-', 'A-', '{a-', '{A-']
/** Fewer digits than this are in nearly every UUID. */
const SEARCHED_DIGITS = 4

/** A random UUID. Version 7 starts with the time, so that new rows come last. */
function newUuid(version: number): Uint8Array {
  const bytes = crypto.getRandomValues(new Uint8Array(16))
  if (version === 7) bytes.set(fromHex(Date.now().toString(16).padStart(12, '0')))
  bytes[6] = ((bytes[6] ?? 0) & 0x0f) | (version << 4)
  bytes[8] = ((bytes[8] ?? 0) & 0x3f) | 0x80
  return bytes
}

function hexIn(stored: Sql, order: ByteOrder): Sql {
  if (order === 'standard') return sql`hex(${stored})`
  const firstBytes = [4n, 3n, 2n, 1n, 6n, 5n, 8n, 7n].map(
    (at) => sql`hex(substr(${stored}, ${at}, 1))`,
  )
  return join([...firstBytes, sql`hex(substr(${stored}, 9))`], ' || ')
}

function behaviour({ example = '-' }: FormatSpec, order: ByteOrder): FormatBehaviour {
  const ordered = (bytes: Uint8Array): Uint8Array => (order === 'standard' ? bytes : swapped(bytes))
  const bytesOf = (cell: Cell): Uint8Array | undefined =>
    isBlob(cell) ? ordered(cell) : typeof cell === 'string' ? uuidBytes(cell) : undefined
  const storedAs = (bytes: Uint8Array): Value =>
    typeof example === 'string' ? spelledLike(bytes, example) : ordered(bytes)

  function text(cell: Cell): string | undefined {
    const bytes = bytesOf(cell)
    return bytes && (typeof cell === 'string' ? cell : uuidText(bytes))
  }

  function equals(stored: Sql, operand: string): Sql | undefined {
    const bytes = uuidBytes(operand)
    if (!bytes) return undefined
    const forms = [ordered(bytes), operand, ...SPELLINGS.map((each) => spelledLike(bytes, each))]
    return sql`${stored} IN (${join(forms.map((form) => sql`${form}`))})`
  }

  function holds(stored: Sql, operand: string): Sql | undefined {
    const digits = operand.replaceAll('-', '').toUpperCase()
    if (typeof example === 'string' || !/^[\dA-F]+$/.test(digits)) return undefined
    return sql`instr(iif(typeof(${stored}) = 'blob', ${hexIn(stored, order)},
      upper(replace(${stored}, '-', ''))), ${digits}) > 0`
  }

  return {
    label: order === 'standard' ? 'UUID' : 'GUID',
    isUuid: true,
    editor: () => ({ kind: 'text' }),
    spells: isBlob,
    text,
    show(cell) {
      const spelled = text(cell)
      return spelled === undefined ? undefined : { text: spelled, kind: 'text' }
    },
    parse(typed, like) {
      const bytes = uuidBytes(typed.trim())
      if (!bytes) return misfit(`${quoted(typed)} is not a UUID, of 32 hex digits.`, typed, 'text')
      const held = bytesOf(like)
      return held && toHex(held) === toHex(bytes) ? (like as Value) : storedAs(bytes)
    },
    generate: () => storedAs(newUuid(versionOf(bytesOf(example)) === 7 ? 7 : 4)),
    filter(stored, [first, ...rest]) {
      if (!first || rest.length > 0) return undefined
      const [operator, operand] = first
      if (operator === '=') return equals(stored, operand)
      return operator === '~' ? (equals(stored, operand) ?? holds(stored, operand)) : undefined
    },
    search: (stored, typed) =>
      equals(stored, typed) ?? (typed.length < SEARCHED_DIGITS ? undefined : holds(stored, typed)),
  }
}

function definition(title: string, order: ByteOrder): FormatDefinition {
  return {
    title,
    family: 'Blobs',
    detect: (evidence) => detectUuid(evidence, order),
    learn: (evidence) => ({ example: exampleOf(evidence, order) }),
    create: (spec) => behaviour(spec, order),
  }
}

/** As 16 bytes or as text, whichever the column has. */
export const uuid = definition('UUID', 'standard')
/** .NET stores the first three groups with their bytes reversed. */
export const guid = definition('GUID, as 16 bytes in .NET’s order', 'microsoft')
