import { computed, effectScope, onScopeDispose, shallowRef, watch, type EffectScope } from 'vue'
import type { Connection } from '@/client/connection'
import { useObserved } from '@/composables/use-observed'
import type { ChangedRow } from '@/models/editing/changed-row'
import type { RowRef } from '@/models/editing/row-ref'
import type { Relation } from '@/models/relations/relation'
import { RelationalTableModel } from '@/models/rows/relational-table-model'
import type { Match, RowFilter } from '@/sql/row-query'
import { tableId } from '@/sql/schema'
import { useDatabaseStore } from './database'
import { scopeOf, type StoreSetup } from './database-scope'
import { useMasterDetail, type Details, type MasterDetail } from './master-detail'
import { attempt } from './notices'
import { usePlacesStore, type TabPlace } from './places'
import { placeOf, retype, samePlace, startAt } from './rows-place'
import type { TableTab } from './tab'
import { openTable, type OpenTable, type TableStore } from './table'
import { useTabsStore } from './tabs'

export interface TabTable {
  readonly table: TableStore
  /** While the tab shows master-detail. */
  readonly masterDetail: MasterDetail | undefined
  /** Gives up a search that is under way, so that it does not hold up another database. */
  rest(): void
}

interface TabTableParts extends TabTable {
  readonly root: OpenTable
  /** Resolves once the place, and any text that was being typed there, is back. */
  readonly restored: Promise<unknown>
}

/** Has the tab's `match` and its rows' follow each other. Going back from a jump returns to the row. */
function followJumps(
  { store, editor: { model } }: OpenTable,
  match: () => Match | undefined,
  setMatch: (match: Match | undefined) => void,
): void {
  // Going back gives the tab the very match that it had, so that is the key.
  const before = new WeakMap<Match, { filter: RowFilter; record?: RowRef; column: number }>()
  const WHOLE_TABLE: Match = []

  async function show(next: Match | undefined): Promise<void> {
    const { filter, record, current } = model
    if (next === filter.match) return
    const here = { filter, record, column: current.column }
    before.set(filter.match ?? WHOLE_TABLE, here)
    const place = before.get(next ?? WHOLE_TABLE)
    // Other filters could hide the rows that the user jumped to.
    model.setFilter(place?.filter ?? { match: next })
    const wanted = place ?? (next ? undefined : here)
    const row = wanted?.record && (await model.locate(wanted.record))
    if (wanted && row !== undefined && model.filter.match === next)
      await store.setCurrent(row, wanted.column)
  }

  watch(match, (next) => attempt('Could not find the row', () => show(next)), { flush: 'sync' })
  watch(
    () => store.model.filter.match,
    (next) => next === match() || setMatch(next),
  )
}

function setup(
  connection: Connection,
  opened: TableTab,
  end: () => void,
): StoreSetup<TabTableParts> {
  const { id, table } = opened
  const { open } = useTabsStore(connection)
  const tabs = useObserved(open)
  const places = usePlacesStore(connection)
  const stored = places.of(id)
  const start = stored && tableId(stored.table) === tableId(table) ? stored : undefined
  const live = computed(() =>
    tabs.value.tabs.find(
      (each): each is TableTab =>
        each.id === id && each.kind === 'table' && tableId(each.table) === tableId(table),
    ),
  )
  const tab = computed<TableTab>((last) => live.value ?? last ?? opened)

  const model = new RelationalTableModel(useDatabaseStore(connection).model, table, {
    match: opened.match,
  })
  startAt(model, table, start?.levels[0])
  const root = openTable(model, {
    tabId: id,
    show() {
      if (tab.value.view === 'structure') open.update(id, { view: 'grid' })
      open.show(id)
    },
    showElsewhere: (row) =>
      tableId(row.table) === tableId(table) ? Promise.resolve() : showRecord(connection, row),
  })
  followJumps(
    root,
    () => tab.value.match,
    (match) => open.update(id, { match }),
  )

  const details = shallowRef<Details>()
  const known = new Map<string, Relation>()
  let leftAt: { record?: RowRef; elsewhere: typeof detailStart } | undefined
  let detailScope: EffectScope | undefined
  let detailStart: Pick<TabPlace, 'levels' | 'depth'> = start ?? { levels: [], depth: 0 }
  watch(
    () => tab.value.view === 'master-detail',
    (wanted) => {
      // The way down is kept. The rows on it are those to come back to only under the same master.
      if (details.value) {
        const levels = details.value
          .places()
          .map((level) => ({ ...level, row: 0, rowId: undefined, typed: undefined }))
        detailStart = { levels: details.value.places(), depth: details.value.depth() }
        leftAt = { record: model.record, elsewhere: { levels, depth: 0 } }
      } else if (leftAt && leftAt.record !== model.record) detailStart = leftAt.elsewhere
      detailScope?.stop()
      detailScope = wanted ? effectScope(true) : undefined
      details.value = detailScope?.run(() => useMasterDetail(root, table, detailStart, known))
    },
    { immediate: true, flush: 'sync' },
  )

  const isRestored = shallowRef(false)
  async function restore(): Promise<void> {
    await details.value?.restored
    for (const [depth, rows] of (details.value?.tables() ?? [root]).entries()) {
      await rows.store.whenReady()
      const place = start?.levels[depth]
      if (place) await retype(rows, place)
    }
  }

  const place = computed((): TabPlace | undefined => {
    const shown = details.value?.tables() ?? [root]
    // Reading these makes it follow every move, and every key that is typed.
    const isReady =
      shown.every(({ store }) => store.model.status === 'ready') && root.unit.typing.value
    if (!isRestored.value || !isReady) return undefined
    const levels = details.value?.places() ?? [
      { ...placeOf(root), relation: detailStart.levels[0]?.relation },
    ]
    return { tabId: id, table, levels, depth: details.value?.depth() ?? 0 }
  })
  watch(place, (now) => {
    const before = places.of(id)?.levels ?? []
    const isSame =
      now?.levels.length === before.length &&
      now.levels.every((level, at) => samePlace(level, before[at]))
    if (now && !isSame && live.value) places.set(id, now)
  })

  watch(live, (now) => now || end(), { flush: 'post' })
  onScopeDispose(() => {
    detailScope?.stop()
    model[Symbol.dispose]()
  })

  return {
    root,
    table: computed(() => root.store),
    masterDetail: computed(() => details.value?.shown),
    restored: attempt('Could not restore your place', restore).then(
      () => (isRestored.value = true),
    ),
    rest: (): void => (model.rearranging ? model.cancel() : undefined),
  }
}

function tabTable(connection: Connection, tab: TableTab): TabTableParts {
  const scope = scopeOf(connection)
  const name = `tab ${tab.id} ${tableId(tab.table)}`
  return scope.store<TabTableParts>(name, () => setup(connection, tab, () => scope.dispose(name)))
}

/** The rows of a table's tab. They last as long as the tab, on screen or not. */
export const useTabTableStore: (connection: Connection, tab: TableTab) => TabTable = tabTable

/** Shows a record in a tab of its table. */
export async function showRecord(connection: Connection, row: ChangedRow): Promise<OpenTable> {
  const { root, restored } = tabTable(
    connection,
    useTabsStore(connection).open.openTable(row.table),
  )
  await restored
  if (await root.unit.finishTyping()) await root.unit.reveal(row)
  return root
}

/** Puts back text that was being typed before a reload. That of a result goes to its table's tab. */
export async function resumeTyping(connection: Connection, place: TabPlace): Promise<void> {
  const {
    tabId,
    table,
    levels: [rows],
  } = place
  const tab = useTabsStore(connection).open.tabs.find(({ id }) => id === tabId)
  if (tab?.kind === 'table') await tabTable(connection, tab).restored
  else if (rows) {
    const record = useDatabaseStore(connection)
      .model.pending.of(table)
      .ref(rows.rowId ?? '#')
    await retype(await showRecord(connection, { table, record, columnNames: [] }), rows)
    usePlacesStore(connection).set(tabId, undefined)
  }
}
