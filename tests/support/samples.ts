import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const folder = process.env.LITEDESK_SAMPLES

/** Why tests on real-world files are skipped, or the empty string when they can run. */
export const samplesMissing = folder ? '' : 'LITEDESK_SAMPLES does not name a folder of samples.'

/** A real-world file, such as `databases/chinook.sqlite`. Check `samplesMissing` first. */
export function samplePath(name: string): string {
  if (!folder) throw new Error(samplesMissing)
  return join(folder, name)
}

/** A file of tests/cases. */
export function casePath(name: string): string {
  return fileURLToPath(new URL(`../cases/${name}`, import.meta.url))
}

export const caseSql = (name: string) => readFileSync(casePath(name), 'utf8')
