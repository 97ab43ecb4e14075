import { readdirSync, readFileSync } from 'node:fs'
import { sep } from 'node:path'
import { expect, it } from 'vitest'
import { DRIVER_NAMES, traitsOf } from '@/sql/drivers'

const TABLES = ['src/sql/drivers.ts', 'workers/drivers/drivers.ts']

const sources = ['src', 'workers'].flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(ts|vue)$/.test(name))
    .map((name) => `${folder}/${name.replaceAll(sep, '/')}`),
)

it.each(DRIVER_NAMES)('only the tables of drivers and its own folder name %s', (driver) => {
  const folder = `/${driver.replace('.', '-')}/`
  const mentions = [`'${driver}'`, `"${driver}"`, folder]
  const naming = sources.filter((path) => {
    const text = readFileSync(path, 'utf8')
    return !path.startsWith(`workers/drivers${folder}`) && mentions.some((m) => text.includes(m))
  })
  expect(naming).toEqual(TABLES)
})

it('has no trait that is the same for every driver', () => {
  const all = DRIVER_NAMES.map((driver) => new Map(Object.entries(traitsOf(driver))))
  const traits = new Set(all.flatMap((each) => [...each.keys()]))
  const constant = [...traits].filter(
    (trait) => new Set(all.map((each) => String(each.get(trait)))).size === 1,
  )
  expect(constant).toEqual([])
})
