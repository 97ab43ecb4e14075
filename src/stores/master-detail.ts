import { computed, markRaw, onScopeDispose, shallowRef, watch } from 'vue'
import type { ChangedRow } from '@/models/editing/changed-row'
import type { TableEditor } from '@/models/editing/table-editor'
import { DetailModel } from '@/models/master-detail/detail-model'
import { lineageOf } from '@/models/master-detail/lineage'
import { whyNotParent } from '@/models/relations/parent-entity'
import { relationId, type Relation } from '@/models/relations/relation'
import { tableId, type TableRef } from '@/sql/schema'
import { holdInput } from './input-hold'
import type { RowsPlace, TabPlace } from './places'
import { placeOf, startAt } from './rows-place'
import { openTable, type OpenTable, type TableStore } from './table'

interface Level {
  readonly master: OpenTable
  /** The master's child tables. Other tables come before its own. */
  readonly relations: readonly Relation[]
  readonly detail?: OpenTable & { readonly model: DetailModel }
}

/** The way down from a table through its details. The deepest master is the one on show. */
export interface MasterDetail {
  /** The masters above the one on show. */
  readonly above: readonly TableStore[]
  readonly master: TableStore
  readonly relations: readonly Relation[]
  readonly relation: Relation | undefined
  readonly detail: TableStore | undefined
  /** Whether the master has a key that details can refer to. Undefined until that is known. */
  readonly isLinked: boolean | undefined
  /** Why the chosen relation cannot refer to the master of the details on show. */
  readonly wrongMaster: string | undefined
  /** Whether a relation can refer to the current master. */
  fits(relation: Relation): boolean
  /** Each of these gives false where typed text is in the way. */
  choose(relation: string): Promise<boolean>
  drill(): Promise<boolean>
  backTo(depth: number): Promise<boolean>
  /** The focus has come into a pane, and so has left the other's row. */
  enter(pane: 'master' | 'details'): void
  /** Goes on from the master's last field: to its details, or to a first one if it has none. */
  goToDetails(): Promise<void>
}

/** What a tab's store has of its master-detail. */
export interface Details {
  readonly shown: MasterDetail
  readonly restored: Promise<void>
  /** The root, then each level's details. */
  tables(): OpenTable[]
  /** In the order of `tables`. */
  places(): RowsPlace[]
  depth(): number
}

/**
 * Ties details to `root` until the scope that calls it ends, starting at a place. `known` gathers every
 * relation that has been on show, since one submit covers all their tables.
 */
export function useMasterDetail(
  root: OpenTable,
  rootTable: TableRef,
  { levels: start, depth: startDepth }: Pick<TabPlace, 'levels' | 'depth'>,
  known: Map<string, Relation>,
): Details {
  const { unit } = root
  const { database, connection } = root.editor.model
  const levels = shallowRef<readonly Level[]>([])
  const level = computed((): Level => levels.value.at(-1) ?? { master: root, relations: [] })
  /** The sort and filter of details that were on show before. */
  const arrangements = new Map<string, RowsPlace>()
  let ended = false
  let pane: 'master' | 'details' | undefined

  function close({ detail }: Level): void {
    if (!detail) return
    arrangements.set(relationId(detail.model.relation), {
      ...detail.model.arrangedAs,
      row: 0,
      column: 0,
    })
    detail.model[Symbol.dispose]()
  }

  function openDetail(master: OpenTable, relation: Relation, place?: RowsPlace): Level['detail'] {
    const model = new DetailModel(master.editor.model, relation)
    startAt(model, relation.child, place ?? arrangements.get(relationId(relation)))
    return markRaw({ ...openTable(model, master), model })
  }

  function relationsOf({ editor: { model } }: OpenTable): Relation[] {
    const isOwn = ({ child, parent }: Relation): number =>
      Number(tableId(child) === tableId(parent))
    return (model.table ? model.relations.of(model.table).children : []).sort(
      (a, b) => isOwn(a) - isOwn(b),
    )
  }

  /** Shows the master at `depth` with this relation's details, and drops what was below. */
  function show(depth: number, wanted: string | undefined, place?: RowsPlace): void {
    const [before, master] = [levels.value[depth], levels.value[depth - 1]?.detail ?? root]
    const relations = relationsOf(master)
    const relation = relations.find((each) => relationId(each) === wanted) ?? relations[0]
    const id = relation && relationId(relation)
    const stays = before?.detail && relationId(before.detail.model.relation) === id
    levels.value
      .slice(stays ? depth + 1 : depth)
      .reverse()
      .forEach(close)
    const detail = stays
      ? before.detail
      : relation && openDetail(master, relation, id === wanted ? place : undefined)
    levels.value = [...levels.value.slice(0, depth), { master, relations, detail }]
    for (const each of relations) known.set(relationId(each), each)
    const existing = new Set(connection.objects.map(tableId))
    const children = [...known.values()].map(({ child }) => child)
    const tables = [rootTable, ...children.filter((child) => existing.has(tableId(child)))]
    unit.details.value = {
      tables: [...new Map(tables.map((each) => [tableId(each), each])).values()],
      reach,
    }
  }

  const chosenAt = (depth: number): string | undefined => {
    const relation = levels.value[depth]?.detail?.model.relation
    return relation && relationId(relation)
  }

  /** A change of schema, or a relation that the user adds or removes, changes what a master has. */
  function followRelations(): void {
    const ids = (relations: readonly Relation[]): string => relations.map(relationId).join()
    const depth = levels.value.findIndex(
      (each) => ids(relationsOf(each.master)) !== ids(each.relations),
    )
    if (depth >= 0) show(depth, chosenAt(depth))
  }

  async function reach(row: ChangedRow): Promise<TableEditor | undefined> {
    const { master, detail } = level.value
    for (const shown of [detail, master]) {
      const model = shown?.editor.model
      await model?.ready()
      const isOwn = model?.table && tableId(model.table) === tableId(row.table)
      const there = isOwn ? model.rows.at(model.positionOf(row.record) ?? -1) : undefined
      // A row that is kept in view may have gone to another master.
      if (
        !there ||
        (there.fetched && there.id === model?.rows.kept?.id && !model.belongs(there.fetched))
      )
        continue
      pane = shown === master ? 'master' : 'details'
      return shown?.editor
    }
    const chosen = levels.value.flatMap((each) => each.detail?.model.relation ?? [])
    const lineage = await lineageOf(
      database,
      rootTable,
      [...new Set([...chosen, ...known.values()])],
      row,
    )
    if (!lineage) return undefined
    let reached = root
    if (lineage.length === 0) show(0, chosenAt(0))
    for (const [depth, { record, relation }] of lineage.entries()) {
      // Where its master has gone with it, there is nothing more to show.
      if (!(await reached.editor.model.goTo(record))) return undefined
      show(depth, relationId(relation))
      reached = level.value.detail ?? reached
      await reached.editor.model.ready()
    }
    pane = reached === root ? 'master' : 'details'
    return reached.editor
  }

  async function restore(): Promise<void> {
    for (let depth = 0; depth <= startDepth; depth++) {
      const master = depth === 0 ? root : level.value.detail
      if (!master) return
      if (!master.editor.model.table) await master.editor.model.ready()
      if (ended) return
      show(depth, start[depth]?.relation, start[depth + 1])
    }
  }

  async function rearrange(change: () => void): Promise<boolean> {
    if (!(await unit.finishTyping())) return false
    change()
    return true
  }

  async function goToDetails(): Promise<void> {
    const { detail } = level.value
    if (!detail || !(await unit.finishTyping())) return
    await detail.store.whenReady()
    const { rowCount, isLinked, wrongMaster } = detail.model
    if (rowCount === 0 && isLinked && !wrongMaster && detail.store.canOfferRow())
      await detail.store.offerRow()
    else detail.editor.attend(detail.model.current.column)
  }

  const unsubscribe = database.relations.subscribe(followRelations)
  watch(() => levels.value.map(({ master }) => master.store.model.table), followRelations)
  onScopeDispose(() => {
    ended = true
    unsubscribe()
    levels.value.toReversed().forEach(close)
    unit.details.value = undefined
  })

  const shown: MasterDetail = {
    get above() {
      return levels.value.slice(0, -1).map(({ master }) => master.store)
    },
    get master() {
      return level.value.master.store
    },
    get relations() {
      return level.value.relations
    },
    get relation() {
      return level.value.detail?.model.relation
    },
    get detail() {
      return level.value.detail?.store
    },
    get isLinked() {
      const { detail } = level.value
      return detail?.store.model.status === 'ready' ? detail.model.isLinked : undefined
    },
    get wrongMaster() {
      const { detail } = level.value
      return detail?.store.model.status === 'ready' ? detail.model.wrongMaster : undefined
    },
    fits(relation) {
      const { model, current } = level.value.master.store
      return whyNotParent(model, current.row, relation) === undefined
    },
    choose: (relation) => rearrange(() => show(levels.value.length - 1, relation)),
    drill: () => rearrange(() => level.value.detail && show(levels.value.length, undefined)),
    backTo: (depth) => rearrange(() => show(depth, chosenAt(depth))),
    enter(entered) {
      const { master, detail } = level.value
      const [from, isNew] = [pane, master.store.record(master.store.current.row)?.state === 'new']
      pane = entered
      if (from === entered || from === undefined) return
      // A new master waits for its first detail, and goes in with that.
      if (entered === 'master') void detail?.store.leaveRow()
      else if (!isNew) void master.store.leaveRow()
    },
    goToDetails: () => holdInput(goToDetails()),
  }

  return {
    shown: markRaw(shown),
    restored: restore(),
    tables: (): OpenTable[] => [root, ...levels.value.flatMap(({ detail }) => detail ?? [])],
    depth: (): number => Math.max(0, levels.value.length - 1),
    places: (): RowsPlace[] => [
      ...levels.value.map(({ master }, depth) => ({
        ...placeOf(master),
        relation: chosenAt(depth),
      })),
      ...(level.value.detail ? [placeOf(level.value.detail)] : []),
    ],
  }
}
