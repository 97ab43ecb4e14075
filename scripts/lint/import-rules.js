import { relative, sep } from 'node:path'
import { importChain, importsIn } from './import-graph.js'

/** A rule from `judge(path, root)`, which gives a function that says what is wrong with an import. */
function importRule(judge) {
  return {
    meta: { type: 'problem', schema: [] },
    create: (context) => ({
      Program() {
        const { filename, sourceCode, settings } = context
        const { root } = settings
        const problemWith = judge(filename, root)
        for (const { target, at } of importsIn(root, filename, sourceCode.text)) {
          const message = problemWith(target)
          if (message) context.report({ message, loc: sourceCode.getLocFromIndex(at) })
        }
      },
    }),
  }
}

const shortPath = (root, path) => relative(root, path).replaceAll(sep, '/')
const viewOf = (root, path) => /^src\/views\/([^/]+)\//.exec(shortPath(root, path))?.[1]

const noSiblingView = importRule((path, root) => (target) => {
  const [own, other] = [viewOf(root, path), viewOf(root, target)]
  if (!own || !other || own === other || own === 'shell') return undefined
  return `views/${own} may not import views/${other}. Move what they share down a layer.`
})

const noCycle = importRule((path, root) => {
  const deadEnds = new Set()
  return (target) => {
    const chain = importChain(root, target, path, deadEnds)
    return chain && `Import cycle: ${chain.map((link) => shortPath(root, link)).join(' → ')}`
  }
})

/** The ESLint configuration that keeps views apart and imports free of cycles. */
export function importRules(root) {
  return {
    files: ['{src,workers,scripts}/**/*.{ts,vue}'],
    settings: { root },
    plugins: { imports: { rules: { 'no-sibling-view': noSiblingView, 'no-cycle': noCycle } } },
    rules: { 'imports/no-sibling-view': 'error', 'imports/no-cycle': 'error' },
  }
}
