import { Bookmark, History } from '@lucide/vue'
import type { Connection } from '@/client/connection'
import { OBJECT_ICONS } from '@/components/ui/object-icons'
import { qualifiedName } from '@/models/schema/tree'
import { liveCommands, type Command } from '@/stores/commands'
import { useSavedQueriesStore } from '@/stores/saved-queries'
import { useShellStore } from '@/stores/shell'
import { useWorkspaceStore } from '@/stores/workspace'
import { KEYS } from '@/models/text/shortcuts'

export interface PaletteEntry extends Command {
  /** What it is, where it is not an action. */
  readonly detail?: string
}

const LISTED_KINDS: Readonly<Record<string, string>> = {
  table: 'Table',
  virtual: 'Virtual table',
  view: 'View',
}

function placesIn(connection: Connection): PaletteEntry[] {
  const workspace = useWorkspaceStore()
  const saved = useSavedQueriesStore(connection)
  return [
    ...connection.objects
      .filter((object) => object.kind in LISTED_KINDS)
      .map((object) => ({
        label: qualifiedName(object),
        icon: OBJECT_ICONS[object.kind],
        detail: LISTED_KINDS[object.kind],
        run: () => workspace.openTable(object),
      })),
    ...saved.queries.map((query) => ({
      label: query.name,
      icon: Bookmark,
      detail: 'Saved query',
      run: () => saved.open(query),
    })),
    ...workspace.closedQueries.map((tab) => ({
      label: `Reopen ${tab.title}: ${tab.text.trim().slice(0, 80).replace(/\s+/g, ' ')}`,
      icon: History,
      detail: 'Closed query',
      run: () => workspace.reopenQuery(tab.id),
    })),
  ]
}

const PLACES_FIRST = 5
const MAX_RECENT = 5

export function noteChosen({ label }: PaletteEntry): void {
  const shell = useShellStore()
  const others = shell.lastChosen.filter((other) => other !== label)
  shell.lastChosen = [label, ...others].slice(0, MAX_RECENT)
}

/** What can be done now and where one can go: the last chosen, then places, then actions. */
export function paletteEntries(connection: Connection | undefined): PaletteEntry[] {
  const offered = liveCommands().filter(({ disabled, keys }) => !disabled && keys !== KEYS.palette)
  const actions = offered.filter(
    (command) => command === offered.find(({ label }) => label === command.label),
  )
  const places = connection ? placesIn(connection) : []
  // A long list of tables must not bury the main actions, which are those with keys.
  const all = [
    ...places.slice(0, PLACES_FIRST),
    ...actions.filter(({ keys }) => keys),
    ...places.slice(PLACES_FIRST),
    ...actions.filter(({ keys }) => !keys),
  ]
  const { lastChosen } = useShellStore()
  const chosen = lastChosen.flatMap((label) => all.find((entry) => entry.label === label) ?? [])
  return [...new Set([...chosen, ...all])]
}
