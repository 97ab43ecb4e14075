import { readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { Plugin, Rolldown } from 'vite'

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/

function describe(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim())
  if (!license && texts.length === 0) throw new Error(`${name} is bundled but states no licence.`)
  return [`${name} ${version}${license ? ` (${license})` : ''}`, ...texts].join('\n\n')
}

/**
 * Writes `third-party-licences.txt` for every package whose code is in the output. Vite's own list
 * leaves out what workers bundle, so their builds take `collect` and the main build takes `emit`.
 */
export function thirdPartyLicences(alsoShipped: readonly string[] = []): {
  collect: Plugin
  emit: Plugin
} {
  const folders = new Set(alsoShipped.map((name) => resolve('node_modules', name)))

  function note(bundle: Rolldown.OutputBundle): void {
    for (const file of Object.values(bundle)) {
      for (const id of file.type === 'chunk' ? file.moduleIds : []) {
        const folder = PACKAGE_FOLDER.exec(id)?.[0]
        if (folder && !id.startsWith('\0')) folders.add(folder)
      }
    }
  }

  return {
    collect: { name: 'collect-licences', generateBundle: (_options, bundle) => note(bundle) },
    emit: {
      name: 'emit-licences',
      generateBundle(_options, bundle) {
        note(bundle)
        const sections = [...new Set([...folders].map(describe))].sort()
        const source = ['Litedesk includes the following software.', ...sections].join(
          `\n\n${'-'.repeat(80)}\n\n`,
        )
        this.emitFile({
          type: 'asset',
          fileName: 'third-party-licences.txt',
          source: `${source}\n`,
        })
      },
    },
  }
}
