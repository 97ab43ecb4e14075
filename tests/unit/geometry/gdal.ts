import { execFileSync, spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { scratchPath } from '../../support/scratch'

/** Why tests against GDAL are skipped, or the empty string when they can run. */
export const gdalMissing = spawnSync('ogrinfo', ['--version']).error
  ? 'The ogrinfo command is not installed.'
  : ''

export function written(name: string, content: string | Uint8Array) {
  const path = scratchPath(name)
  writeFileSync(path, content)
  return path
}

/** A file that GDAL writes, with the layer `places`, whose features have the ids 1, 2 and so on. */
export function gdalLayer(texts: readonly string[], name: string, ...options: string[]) {
  const lines = texts.map((text, index) => `place ${index + 1},"${text}"`)
  const source = written('places.csv', ['name,WKT', ...lines].join('\n'))
  const path = scratchPath(name)
  const settings = ['-oo', 'KEEP_GEOM_COLUMNS=NO', '-lco', 'GEOMETRY_NAME=geom', ...options]
  execFileSync('ogr2ogr', ['-a_srs', 'EPSG:4326', ...settings, path, source], { stdio: 'pipe' })
  return path
}

/** What `ogrinfo` prints. Any complaint of its own is thrown. */
export function ogrinfo(path: string, ...options: string[]) {
  const { stdout, stderr } = spawnSync('ogrinfo', ['-ro', '-q', path, ...options], {
    encoding: 'utf8',
  })
  if (stderr) throw new Error(stderr)
  return stdout
}

export const featureIds = (printed: string) =>
  [...printed.matchAll(/^OGRFeature\(.*\):(\d+)/gm)].map(([, id]) => Number(id))

/** A copy of a layer, for which GDAL builds the R-tree anew. */
export function rebuiltIndex(bytes: Uint8Array, layer: string) {
  const path = scratchPath('rebuilt.gpkg')
  execFileSync('ogr2ogr', ['-preserve_fid', path, written('edited.gpkg', bytes), layer])
  return path
}
