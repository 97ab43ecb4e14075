import { writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { build } from 'vite'
import { expect, it } from 'vitest'
import { loneWorkerEntries } from '../../../scripts/build/worker-entries'
import { scratchPath } from '../../support/scratch'

/** Builds a page whose worker has a lazy chunk, which takes `state` from the given module. */
function buildSharing(from: string) {
  const root = dirname(scratchPath('site'))
  const files = {
    'index.html': '<script type="module" src="./page.js"></script>',
    'page.js': "new Worker(new URL('./entry.js', import.meta.url), { type: 'module' })",
    'shared.js': 'export const state = []',
    'entry.js': `import { state as shared } from './shared.js'
      export const state = [shared]
      onmessage = () => import('./lazy.js').then(() => postMessage(state))`,
    'lazy.js': `import { state } from './${from}'; state.push(1)`,
  }
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text)
  const worker = { format: 'es' as const, plugins: () => [loneWorkerEntries] }
  return build({ root, configFile: false, logLevel: 'silent', worker, build: { write: false } })
}

it('moves what a worker’s entry shares with a lazy chunk out of the entry', async () => {
  const fileName = expect.stringContaining('worker-start')
  expect(await buildSharing('shared.js')).toMatchObject({
    output: expect.arrayContaining([expect.objectContaining({ fileName })]),
  })
})

it('fails a build in which a chunk imports a worker’s entry', () =>
  expect(buildSharing('entry.js')).rejects.toThrow(
    /run a worker twice: \S+lazy\S+ imports \S+entry/,
  ))
