import type { Connection } from '@/client/connection'
import { MONTHLY_REPORT } from '@/sql/sample-report'
import { splitScript } from '@/sql/split'
import { useConnectionsStore } from './connections'
import { useSavedQueriesStore } from './saved-queries'
import { useWorkspaceStore } from './workspace'

async function fetchScript(): Promise<string> {
  const response = await fetch(new URL('sample.sql', document.baseURI))
  if (!response.ok) throw new Error(`The site has no sample.sql (HTTP ${response.status}).`)
  return response.text()
}

/** The last month that the sample has rows for, which SQLite reckons in UTC. */
function lastMonth(): string {
  const now = new Date()
  return new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() - 1)).toISOString().slice(0, 7)
}

async function fill(connection: Connection, script: string): Promise<void> {
  for (const { text } of splitScript(script))
    await connection.request('connection.execute', { text })
  await useSavedQueriesStore(connection).save({
    name: 'Monthly report',
    text: MONTHLY_REPORT,
    settings: {
      parameters: { ':month': { type: 'text', text: lastMonth() } },
      chart: { kind: 'bar', x: 'Category', y: ['Amount'], series: 'Account', aggregate: 'sum' },
      pivot: { rows: ['Category'], column: 'Account', value: 'Amount', aggregate: 'sum' },
      view: 'rows',
    },
  })
}

/** Builds the sample as a new database, and opens it on its categories with their transactions. */
export async function openSample(): Promise<void> {
  const connections = useConnectionsStore()
  const workspace = useWorkspaceStore()
  const script = await fetchScript()
  const connection = await connections.create('finances.db')
  try {
    await fill(connection, script)
  } catch (error) {
    await connections.remove(connection.id)
    throw error
  }
  if (connections.active !== connection) return
  workspace.openTable({ schema: 'main', name: 'Categories' }, { view: 'master-detail' })
}
