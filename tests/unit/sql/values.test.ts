import fc from 'fast-check'
import Database from 'libsql'
import { describe, expect, it } from 'vitest'
import { affinityOf, applyAffinity } from '@/sql/affinity'
import { literal } from '@/sql/quote'
import { decodeText, encodeText } from '@/sql/text-bytes'
import { formatReal, storageClass, toHex } from '@/sql/value'
import { scaled } from '../faults/seeded'

const sqlite = new Database(':memory:')
const first = (text, ...values) => sqlite.prepare(text).safeIntegers().raw().all(values)[0]

describe('values', () => {
  it('carries any bytes through a string unchanged', () => {
    fc.assert(
      fc.property(
        fc.uint8Array(),
        (bytes) => toHex(encodeText(decodeText(bytes))) === toHex(bytes),
      ),
      { seed: 1, numRuns: scaled(2000) },
    )
  })

  it('shows a REAL in its shortest digits, and never as an INTEGER', () => {
    expect([1, 0.1 + 0.2, 1.25e-300, Infinity].map(formatReal)).toEqual([
      '1.0',
      '0.30000000000000004',
      '1.25e-300',
      'Inf',
    ])
  })

  it.each(["it's", 'a\0b\0', 'a\r\nb', 'caf\udce9', '\\r\r\n'.repeat(900), 'x\0'.repeat(900)])(
    'writes a literal that SQLite reads back to the same bytes (%#)',
    (text) => {
      const [type, hex] = first(`SELECT typeof(v), lower(hex(v)) FROM (SELECT ${literal(text)} v)`)
      expect([type, hex]).toEqual(['text', toHex(encodeText(text))])
    },
  )

  it.each(['INTEGER', 'REAL', 'DECIMAL(5,2)', 'VARCHAR(9)', ''])(
    'converts typed text as a column of type "%s" does',
    (type) => {
      sqlite.exec(`DROP TABLE IF EXISTS t; CREATE TABLE t (v ${type})`)
      for (const text of ['7', ' 007 ', '1.0', '1.5', '1e3', '9223372036854775808', '0x1', 'n/a']) {
        const [stored, storedClass] = first('INSERT INTO t VALUES (?) RETURNING v, typeof(v)', text)
        const value = applyAffinity(text, affinityOf(type))
        expect(value).toEqual(type === 'REAL' && storedClass !== 'text' ? Number(stored) : stored)
        expect(storageClass(value)).toBe(first('SELECT typeof(v) FROM t ORDER BY rowid DESC')[0])
      }
    },
  )
})
