import type { Plugin, Rolldown } from 'vite'

/** All that an entry imports as it starts. */
const START: Rolldown.CodeSplittingGroup = {
  debugName: 'worker-start',
  name: (id, graph) => (graph.getModuleInfo(id)?.isEntry ? null : 'worker-start'),
  tags: ['$initial'],
}

/** Each chunk that imports an entry of its own bundle, as `chunk imports entry`. */
function importsOfEntries(bundle: Rolldown.OutputBundle): string[] {
  const chunks = Object.values(bundle).filter((file) => file.type === 'chunk')
  const entries = new Set(chunks.filter(({ isEntry }) => isEntry).map(({ fileName }) => fileName))
  return chunks.flatMap(({ fileName, imports, dynamicImports }) =>
    [...imports, ...dynamicImports]
      .filter((imported) => entries.has(imported))
      .map((entry) => `${fileName} imports ${entry}`),
  )
}

/**
 * WebKit evaluates a worker's entry again when a chunk imports it, so that two engines answer each
 * request. This leaves in an entry only its own module, and fails a build that still imports one.
 */
export const loneWorkerEntries: Plugin = {
  name: 'lone-worker-entries',
  outputOptions: (options) => ({ ...options, codeSplitting: { groups: [START] } }),
  generateBundle(_options, bundle) {
    const found = importsOfEntries(bundle)
    if (found.length > 0) this.error(`WebKit would run a worker twice: ${found.join(', ')}.`)
  },
}
