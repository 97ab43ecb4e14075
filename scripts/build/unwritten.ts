import { existsSync } from 'node:fs'
import type { Plugin } from 'vite'

const MODULES: Record<string, string> = {
  'stores/connections': 'export const useConnectionsStore = () => ({ open: [], restore() {} })',
  'stores/pending': `export const usePendingStore = () => ({ isDirty: () => false })
    export const settlePending = async () => true, settleTransaction = settlePending`,
  'stores/designer': 'export const objectActions = () => [], createActions = objectActions',
  'stores/transfer': 'export const useTransferStore = () => ({})',
  'models/row-count': 'export const countRows = async () => undefined',
  'client/open-connection': 'export const warmUp = () => {}',
}

/** Lets the shell build before the modules that it mounts are written. */
export const unwritten: Plugin = {
  name: 'unwritten',
  enforce: 'pre',
  resolveId(id) {
    const name = id.split('/src/')[1] ?? ''
    if (/^views\/.*\.vue$/.test(name) && !existsSync(id)) return `\0unwritten:${name}.js`
    return name in MODULES && !existsSync(`${id}.ts`) ? `\0unwritten:${name}` : undefined
  },
  load(id) {
    if (!id.startsWith('\0unwritten:')) return undefined
    return MODULES[id.slice(11)] ?? 'export default { inheritAttrs: false, render: () => null }'
  },
}
