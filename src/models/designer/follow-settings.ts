import type { SchemaChange } from '@/sql/design/plan'
import { draftOf, isSaved } from '@/sql/design/table-draft'
import type { Preferences } from '../database/preferences'

/** Column settings go by name, so a rename would bring back a guess that the user had corrected. */
export function followSettings(preferences: Preferences, applied: SchemaChange): void {
  if (applied.kind !== 'alter table' && applied.kind !== 'rename table') return
  const { table } = applied
  const { order, columns } = preferences.of(table) ?? {}
  if (!order && !columns) return
  if (applied.kind === 'rename table') {
    return preferences.set({ ...table, name: applied.to }, { order, columns })
  }
  const before = new Map(draftOf(applied.sql).columns.map(({ id, name }) => [id, name]))
  const kept = applied.draft.columns.filter(isSaved)
  const names = new Map(kept.map(({ id, name }) => [before.get(id), name]))
  preferences.set(
    { ...table, name: applied.draft.name },
    {
      order: order?.flatMap((name) => names.get(name) ?? []),
      columns: new Map(
        [...(columns ?? [])].flatMap(([name, settings]) => {
          const now = names.get(name)
          return now === undefined ? [] : [[now, settings] as const]
        }),
      ),
    },
  )
}
