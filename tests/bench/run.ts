import { execFileSync } from 'node:child_process'
import { cpus, totalmem } from 'node:os'
import { parseArgs } from 'node:util'
import { findBrowser } from '../../scripts/find-browser'
import { csvFile, databaseOf, SIZES, type Size } from './data'
import { Figures } from './figures'
import { measureLitedesk } from './litedesk'
import { measureNative, measureSqlJs, measureStreamCopy } from './peers'
import { report } from './report'

const PARTS = 'copy,paging,queries,interactions,submit,csv'

const { values: options } = parseArgs({
  options: {
    sizes: { type: 'string', default: '1MB,100MB,1GB' },
    '5gb': { type: 'boolean', default: false },
    rounds: { type: 'string', default: '3' },
    only: { type: 'string', default: PARTS },
    'no-peers': { type: 'boolean', default: false },
  },
})

function chosen(list: string, known: string[]): string[] {
  const unknown = list.split(',').find((each) => !known.includes(each))
  if (unknown !== undefined) throw new Error(`"${unknown}" is not one of ${known.join(', ')}.`)
  return list.split(',')
}

const version = (command: string) =>
  /\d[\d.]+/.exec(execFileSync(command, ['--version'], { stdio: 'pipe' }))[0]
const machine =
  `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, ` +
  `Chromium ${version(findBrowser('chromium') ?? 'chromium')}, sqlite3 ${version('sqlite3')}`

const sizes = new Set([
  ...chosen(options.sizes, Object.keys(SIZES)),
  ...(options['5gb'] ? ['5GB'] : []),
])
const results = new Map<Size, Figures>()
for (const size of sizes as Set<Size>) {
  const path = databaseOf(size)
  const figures = new Figures()
  results.set(size, figures)
  const parts = new Set(chosen(options.only, PARTS.split(',')))
  // A million rows would dwarf the smallest database.
  if (size === '1MB') for (const part of ['csv', 'submit']) parts.delete(part)
  if (parts.has('csv')) csvFile()
  // The largest is there for its offsets and its memory. sql.js cannot load it at all.
  const isProof = size === '5GB'
  if (isProof) parts.add('proof').delete('copy')
  for (let round = 1; round <= (isProof ? 1 : Number(options.rounds)); round++) {
    console.error(`${size}, round ${round}`)
    await measureLitedesk(path, SIZES[size], figures.note, parts)
    if (isProof || options['no-peers']) continue
    await measureSqlJs(path, figures.note, parts.has('queries'))
    if (parts.has('copy')) await measureStreamCopy(path, figures.note)
    measureNative(path, figures.note, parts)
  }
}
console.log(`${machine}\n\n${report(results)}`)
