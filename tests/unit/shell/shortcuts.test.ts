import { readdirSync, readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { KEYS, SHORTCUTS } from '@/models/text/shortcuts'

const source = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .filter((path) => /\.(ts|vue)$/.test(path))
  .map((path) => readFileSync(`src/${path}`, 'utf8'))
  .join('\n')

it('lists no named shortcut that nothing takes', () => {
  const taken = new Set(source.match(/(?<=\bKEYS\.)\w+/g))
  expect(Object.keys(KEYS).filter((name) => !taken.has(name))).toEqual([])
})

it('lets no command or button spell out keys, which the sheet would miss', () => {
  expect(source.match(/\bkeys: '.+'| keys=".+"|formatKeys\('.+'/g)).toBeNull()
})

it('gives each name to one shortcut', () => {
  const names = Object.values(SHORTCUTS)
    .flatMap((section) => Object.values(section))
    .flatMap((shortcut) => (Array.isArray(shortcut) ? [] : Object.keys(shortcut)))
  expect(names).toEqual(Object.keys(KEYS))
})
