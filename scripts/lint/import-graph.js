import { readFileSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import ts from 'typescript'

const ALIASES = { '@/': 'src', '@workers/': 'workers' }
const SCRIPT = /(?<=<script\b(?:"[^"]*"|[^">])*>)[^]*?(?=<\/script>)/g
const STYLE_IMPORT = /(?<=@import ['"]|<style\b[^>]* src=")[^'"]+/g

function specifiersIn(path, text) {
  const isVue = path.endsWith('.vue')
  const scripts = isVue ? [...text.matchAll(SCRIPT)] : [{ 0: text, index: 0 }]
  const styles = isVue ? [...text.matchAll(STYLE_IMPORT)] : []
  return [
    ...scripts.flatMap(({ 0: script, index }) =>
      ts
        .preProcessFile(script)
        .importedFiles.map(({ fileName, pos }) => ({ specifier: fileName, at: index + pos })),
    ),
    ...styles.map(({ 0: specifier, index }) => ({ specifier, at: index })),
  ]
}

function resolve(root, from, specifier) {
  const alias = Object.keys(ALIASES).find((prefix) => specifier.startsWith(prefix))
  if (!alias && !specifier.startsWith('.')) return undefined
  const base = alias
    ? join(root, ALIASES[alias], specifier.slice(alias.length))
    : join(dirname(from), specifier)
  return [`${base}.ts`, base, join(base, 'index.ts')].find((path) =>
    statSync(path, { throwIfNoEntry: false })?.isFile(),
  )
}

/** The project's own files that `text` imports: also for their types alone, or on demand. */
export function importsIn(root, path, text) {
  return specifiersIn(path, text)
    .map(({ specifier, at }) => ({ target: resolve(root, path, specifier), at }))
    .filter(({ target }) => target)
}

const known = new Map()

function targetsOf(root, path) {
  // An editor keeps ESLint running while files change.
  const changed = statSync(path, { throwIfNoEntry: false })?.mtimeMs
  if (changed === undefined) return []
  if (known.get(path)?.changed !== changed) {
    const imports = importsIn(root, path, readFileSync(path, 'utf8'))
    known.set(path, { changed, targets: imports.map(({ target }) => target) })
  }
  return known.get(path).targets
}

/**
 * The shortest chain of imports from `start` to `goal`, if there is one. `deadEnds` gathers the
 * files that do not lead to `goal`, for the next search.
 */
export function importChain(root, start, goal, deadEnds) {
  const chains = new Map([[start, [start]]])
  for (const [path, chain] of chains) {
    if (path === goal) return chain
    if (deadEnds.has(path)) continue
    for (const target of targetsOf(root, path)) {
      if (!chains.has(target)) chains.set(target, [...chain, target])
    }
  }
  for (const path of chains.keys()) deadEnds.add(path)
  return undefined
}
