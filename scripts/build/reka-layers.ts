import type { Plugin } from 'vite'

const LAYER_MODULE = /reka-ui\/dist\/DismissableLayer\/DismissableLayer\.js$/
const LAYERS = 'context.layersWithOutsidePointerEventsDisabled'

/**
 * reka-ui asks a page-wide reactive set whether it `has` each menu and dialog, in a `computed`. Vue
 * then keeps that element as a key for good, and with it the whole view that opened it. Searching a
 * copy of the set gives the same answer and leaves no key.
 */
export function releaseRekaLayers(): Plugin {
  let patched = false
  return {
    name: 'release-reka-layers',
    apply: 'build',
    transform: {
      filter: { id: LAYER_MODULE },
      handler(code) {
        patched = code.includes(`${LAYERS}.has(`)
        return code.replaceAll(`${LAYERS}.has(`, `[...${LAYERS}].includes(`)
      },
    },
    generateBundle() {
      if (patched) return
      this.error('reka-ui has changed. Delete this plugin if memory.spec.ts passes without it.')
    },
  }
}
