import { expect, it } from 'vitest'
import { highlightSql } from '@/components/ui/highlight-sql'
import { formatBytes, formatDuration, plural } from '@/sql/quantities'
import { matchesKeys } from '@/models/text/keys'
import { rank } from '@/views/palette/rank'

it('moves to the next unit before a figure rounds up to it', () => {
  expect([1, 999, 1000, 999_600, 1_020_000_000].map(formatBytes)).toEqual([
    '1 byte',
    '999 bytes',
    '1 KB',
    '1 MB',
    '1.02 GB',
  ])
  expect([0.2, 4.4, 999.7, 59_990, 125_000].map(formatDuration)).toEqual([
    '<1 ms',
    '4 ms',
    '1 s',
    '1 min 0 s',
    '2 min 5 s',
  ])
  expect([plural(1n, 'row'), plural(3503, 'index', 'indexes')]).toEqual(['1 row', '3,503 indexes'])
})

it('ranks whole names, then beginnings, words, parts and abbreviations', () => {
  const labels = ['Let it in', 'InvoiceLine', 'Next line', 'Lines', 'Line', 'Lion cage', 'Album']
  const found = rank(
    labels.map((label) => ({ label })),
    'line',
  )
  expect(found.map(({ label }) => label)).toEqual([
    'Line',
    'Lines',
    'Next line',
    'InvoiceLine',
    'Lion cage',
  ])
})

it('matches keys exactly, on any layout', () => {
  const pressed = (keys: string, event: Partial<KeyboardEvent>) => {
    const plain = { ctrlKey: false, metaKey: false, altKey: false, shiftKey: false, code: '' }
    return matchesKeys({ ...plain, ...event } as KeyboardEvent, keys)
  }
  expect(pressed('Mod+S', { key: 's', metaKey: true })).toBe(true)
  expect(pressed('Mod+S', { key: 'S', ctrlKey: true, shiftKey: true })).toBe(false)
  expect(pressed('Mod+K', { key: 'л', code: 'KeyK', ctrlKey: true })).toBe(true)
  expect(pressed('Mod+Z', { key: 'y', code: 'KeyZ', ctrlKey: true })).toBe(false)
})

it('colours SQL without changing its text', () => {
  const text = `select 'from' /* x */, "where" FROM t; `.repeat(1000)
  const pieces = highlightSql(text)
  expect(pieces.map((piece) => piece.text).join('')).toBe(text)
  expect(pieces.flatMap(({ syntax }) => syntax ?? []).slice(0, 4)).toEqual([
    'keyword',
    'string',
    'comment',
    'keyword',
  ])
})
