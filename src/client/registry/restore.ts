import { openBehind } from './open-stored'
import type { Registry } from './registry'
import { forgetOwnOpenList, type OpenList } from './open-list'
import { sweep } from './sweep'

async function reopen(registry: Registry, id: string, wanted: boolean): Promise<void> {
  try {
    const free = await openBehind(registry, id, () => registry.otherTabs.claim(id))
    if (!free && wanted) registry.elsewhere.add(id)
    registry.changed()
  } catch (error) {
    registry.report(error, `Could not open ${registry.entryOf(id)?.name ?? 'a database'}`)
  }
}

async function tidy(registry: Registry): Promise<void> {
  const interrupted = await sweep(async (id) =>
    registry.find(id) ? undefined : registry.otherTabs.claim(id),
  )
  for (const id of interrupted) if (!registry.find(id)) registry.interrupted.add(id)
  await registry.readEntries()
}

/** Opens what this tab had open. It resolves once the active one is; the rest follow. */
export async function restoreOpenList(registry: Registry, list: OpenList): Promise<void> {
  if (!list.inherited && list.open.length > 0 && registry.entries.length === 0) {
    const cleared = 'The browser cleared this site’s data. Open your files or exports again.'
    registry.report(new Error(cleared), 'The databases of this tab are no longer stored')
  }
  const ids = list.open.filter((id) => registry.entryOf(id)?.keeping === 'stored')
  const first = ids.find((id) => id === list.active) ?? ids.at(-1)
  if (first) await reopen(registry, first, true)
  const rest = async (): Promise<void> => {
    for (const id of ids) if (id !== first) await reopen(registry, id, false)
    if (registry.active) registry.saveOpenList()
    else if (registry.unopened.size === 0) forgetOwnOpenList()
  }
  registry.inBackground('open the other databases', rest())
  registry.inBackground('clear away unfinished files', tidy(registry))
}
