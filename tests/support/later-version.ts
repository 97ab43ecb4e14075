import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { DIST } from './host'
import { scratchPath } from './scratch'

/**
 * The built site as a build that changed everything would leave it: each asset has a new name, which
 * starts with `name~`, and the page has an element with the id `name-version`.
 */
export function laterVersion(name: string): string {
  const folder = scratchPath(name)
  cpSync(DIST, folder, { recursive: true })
  const edit = (file: string, change: (text: string) => string) =>
    writeFileSync(join(folder, file), change(readFileSync(join(folder, file), 'utf8')))

  const assets = readdirSync(join(folder, 'assets'))
  const anyAsset = new RegExp(assets.join('|').replaceAll('.', '\\.'), 'g')
  const code = assets.filter((asset) => /\.(js|css)$/.test(asset)).map((asset) => `assets/${asset}`)
  for (const file of ['index.html', 'sw.js', ...code]) {
    edit(file, (text) => text.replace(anyAsset, `${name}~$&`))
  }
  for (const asset of assets) {
    renameSync(join(folder, 'assets', asset), join(folder, 'assets', `${name}~${asset}`))
  }
  edit('index.html', (text) => `${text}<i id="${name}-version"></i>`)
  edit('sw.js', (text) => text.replace(/(?=","url":"index\.html")/, name))
  return folder
}
