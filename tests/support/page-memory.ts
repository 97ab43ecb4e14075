import type { Page } from '@playwright/test'

/** What is alive in a page after a full collection. */
export interface Held {
  /** DOM nodes that are in no document. */
  detachedNodes: number
  listeners: number
  connections: number
  /** All that can be subscribed to: connections, models, tabs. */
  models: number
  /** Vue has one for each component and each watcher. */
  effects: number
  stores: number
}

const ROOT = `document.querySelector('#app')`
const STORES = `${ROOT}.__vue_app__.config.globalProperties.$pinia._s`
const CONNECTION = `${STORES}.get('connections').active.__proto__`

const KINDS = `({
  node: Node.prototype,
  connection: ${CONNECTION},
  model: ${CONNECTION}.__proto__,
  effect: ${ROOT}._vnode.component.effect.__proto__,
})`

/** Runs in the page, on every object that is alive there. */
const COUNT = `function (all) {
  const instances = (prototype) =>
    all.filter((one) => prototype.isPrototypeOf(one) && !Object.hasOwn(one, 'constructor'))
  return {
    detachedNodes: instances(this.node).filter((node) => !node.isConnected).length,
    connections: instances(this.connection).length,
    models: instances(this.model).length,
    effects: instances(this.effect).length,
    stores: ${STORES}.size,
  }
}`

/** Counts what a page holds on to. It needs an open database, to learn what a connection is. */
export async function watchMemory(page: Page): Promise<() => Promise<Held>> {
  const devtools = await page.context().newCDPSession(page)
  const objectGroup = 'alive'

  async function handleOf(expression: string): Promise<string> {
    const { result, exceptionDetails } = await devtools.send('Runtime.evaluate', { expression })
    if (exceptionDetails || !result.objectId) throw new Error(result.description)
    return result.objectId
  }

  const kinds = await handleOf(KINDS)
  const prototypeObjectId = await handleOf('Object.prototype')

  return async () => {
    // The second frees what the first cut loose from the DOM.
    await devtools.send('HeapProfiler.collectGarbage')
    await devtools.send('HeapProfiler.collectGarbage')
    const { jsEventListeners } = await devtools.send('Memory.getDOMCounters')
    const { objects } = await devtools.send('Runtime.queryObjects', {
      prototypeObjectId,
      objectGroup,
    })
    const { result, exceptionDetails } = await devtools.send('Runtime.callFunctionOn', {
      functionDeclaration: COUNT,
      objectId: kinds,
      arguments: [{ objectId: objects.objectId }],
      returnByValue: true,
    })
    await devtools.send('Runtime.releaseObjectGroup', { objectGroup })
    if (exceptionDetails) throw new Error(exceptionDetails.exception?.description)
    return { ...result.value, listeners: jsEventListeners }
  }
}
