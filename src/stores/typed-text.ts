import type { Connection } from '@/client/connection'
import { defineDatabaseStore } from './database'
import { attempt } from './notices'
import { hasTyped, usePlacesStore } from './places'
import { useTabsStore } from './tabs'

async function resume(connection: Connection): Promise<void> {
  await useTabsStore(connection).restored
  for (const place of usePlacesStore(connection).all().filter(hasTyped)) {
    const { resumeTyping } = await import('./tab-table')
    await resumeTyping(connection, place)
  }
}

/** Text that was being typed before a reload is put back whether or not its tab is on screen. */
export const useTypedTextStore = defineDatabaseStore('typed text', (connection) => ({
  restored: attempt('Could not put back what you were typing', () => resume(connection)),
}))
