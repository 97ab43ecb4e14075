import { mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

let root: string | undefined
let made = 0

/** A path in a new, empty folder that goes when the process ends. */
export function scratchPath(name: string): string {
  if (!root) {
    const folder = (root = mkdtempSync(join(tmpdir(), 'litedesk-test-')))
    process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
  }
  const folder = join(root, String(++made))
  mkdirSync(folder)
  return join(folder, name)
}
