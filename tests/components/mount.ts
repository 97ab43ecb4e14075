import '@/styles/tokens.css'
import '@/styles/base.css'
import { useEventListener } from '@vueuse/core'
import { createPinia, setActivePinia } from 'pinia'
import { expect, onTestFinished } from 'vitest'
import { createApp, h, type VNodeChild } from 'vue'
import { openConnection } from '@/client/open-connection'
import { useTypeAhead } from '@/components/type-ahead/use-type-ahead'
import { DEFAULT_DRIVER } from '@/sql/drivers'
import { splitScript } from '@/sql/split'
import { runCommandForKeys } from '@/stores/commands'
import { useNoticesStore } from '@/stores/notices'
import { useTabTableStore } from '@/stores/tab-table'
import type { TableStore } from '@/stores/table'
import { useTabsStore } from '@/stores/tabs'

/** Shows components until the test ends. An error notice or a warning from Vue fails the test. */
export function mount(draw: () => VNodeChild, pinia = createPinia()) {
  const host = document.body.appendChild(document.createElement('main'))
  const style = 'display: flex; flex-direction: column; height: 100vh'
  const warnings: string[] = []
  const app = createApp({
    setup() {
      useTypeAhead()
      useEventListener('keydown', runCommandForKeys)
      return () => h('div', { style, 'data-type-ahead': '' }, [draw()])
    },
  })
  app.config.warnHandler = (message) => warnings.push(message)
  app.use(pinia).mount(host)
  onTestFinished(() => {
    const errors = useNoticesStore(pinia).shown.filter(({ error }) => error)
    app.unmount()
    host.remove()
    expect([...warnings, ...errors]).toEqual([])
  })
}

/** Runs `script` in a new database, and shows components over the store of its table `t`. */
export async function mountTable(script: string, draw: (table: TableStore) => VNodeChild) {
  const connection = await openConnection(crypto.randomUUID(), {
    driver: DEFAULT_DRIVER,
    location: { kind: 'temporary' },
    readOnly: false,
  })
  onTestFinished(() => connection.close())
  const sql = async (text: string) =>
    (await connection.request('connection.execute', { text })).rows
  for (const { text } of splitScript(script)) await sql(text)

  const pinia = createPinia()
  setActivePinia(pinia)
  const tabs = useTabsStore(connection)
  await tabs.restored
  const { table } = useTabTableStore(connection, tabs.open.openTable({ schema: 'main', name: 't' }))
  mount(() => draw(table), pinia)
  await table.whenReady()
  await table.settled()
  return { table, sql }
}
