import { computed, onScopeDispose, shallowRef, triggerRef } from 'vue'
import { useObserved } from '@/composables/use-observed'
import { AutoSubmit } from '@/models/editing/auto-submit'
import { onceWritten, type ChangedRow } from '@/models/editing/changed-row'
import type { Direction } from '@/models/editing/history'
import { isNewRowId } from '@/models/editing/overlay'
import type { Outcome } from '@/models/editing/pending-changes'
import type { RowPatches } from '@/models/editing/row-patches'
import type { RowRef } from '@/models/editing/row-ref'
import { newChildren } from '@/models/editing/referring-changes'
import { TableEditor, type Intent } from '@/models/editing/table-editor'
import type { RecordModel } from '@/models/rows/record-model'
import { sameName } from '@/sql/quote'
import { tableId } from '@/sql/schema'
import { useEditUnitsStore, type EditUnit, type UnitDetails } from './edit-units'
import { holdInput } from './input-hold'

/** The tab that a unit's rows are in. */
export interface UnitTab {
  readonly tabId: string
  /** Brings the rows on screen. */
  show(): void
  /** Shows a record that is not among them, in a tab of its own table. */
  showElsewhere(row: ChangedRow): Promise<unknown>
}

export function useEditUnit(root: RecordModel, tab: UnitTab): EditUnit {
  const { database, connection } = root
  const { pending, preferences } = database
  const [rootRows, changes, chosen] = [
    useObserved(root),
    useObserved(pending),
    useObserved(preferences),
  ]
  const editors = shallowRef<readonly TableEditor[]>([])
  const details = shallowRef<UnitDetails>()
  const auto = new AutoSubmit(pending)
  /** Counts what the user does, so that a late refusal can tell whether they have gone on. */
  let actions = 0
  let reveals = 0

  const rootTable = computed(() => rootRows.value.table)
  const tables = computed(() => details.value?.tables ?? (rootTable.value ? [rootTable.value] : []))
  const editStrategy = computed(
    () => (rootTable.value && chosen.value.of(rootTable.value)?.strategy) ?? 'submit',
  )
  const members = (): TableEditor[] => [...editors.value]
  const isBusy = (): boolean => members().some((editor) => editor.isBusy)

  function stage(editor: TableEditor, { patch, since }: RowPatches, intent: Intent): void {
    const { table, model } = editor
    const gone = intent === 'delete' ? newChildren(pending, table, patch.values(), true) : []
    pending.stage(table, patch, { scope: tables.value, gone, since })
    actions++
    if (editStrategy.value === 'submit' || intent === 'wait') return
    // Only an edit of the row that the user is in has a leaving to wait for.
    const due = [...patch].filter(
      ([rowId, change]) => change && (intent !== 'edit' || rowId !== model.record?.id),
    )
    const rows = due.map(([rowId]) => ({ table, record: pending.of(table).ref(rowId) }))
    if (rows.length > 0)
      auto.add({ rows, kinds: ['insert', 'update', 'delete'], along: editor.masters })
  }

  /** `record`: another is current now, so its details have been left too. */
  function left(editor: TableEditor, record: RowRef, what: 'cell' | 'row' | 'record'): void {
    const { table } = editor.model
    if (reveals > 0 || !table) return
    actions++
    if (editStrategy.value === 'submit' || (what === 'cell' && editStrategy.value === 'row')) return
    const rows = [{ table, record }, ...(what === 'record' ? editor.changedDetails(record) : [])]
    auto.add({
      rows,
      kinds: what === 'cell' ? ['update'] : ['insert', 'update'],
      along: editor.masters,
    })
  }

  function join(model: RecordModel, master?: TableEditor): TableEditor {
    const editor = new TableEditor(model, stage, master)
    editors.value = [...editors.value, editor]
    const unsubscribe = editor.subscribe(() => triggerRef(editors))
    onScopeDispose(() => {
      unsubscribe()
      editors.value = editors.value.filter((other) => other !== editor)
      master?.details.delete(editor)
    })
    return editor
  }

  /** Brings the current record on screen, with the focus in a column that is shown if it was hidden. */
  function attend(editor: TableEditor, column: number | undefined): void {
    const { model } = editor
    tab.show()
    if (column !== undefined) {
      if (model.layout.settings(column).hidden) model.layout.configure(column, { hidden: false })
      model.setCurrentColumn(column)
    }
    editor.attend(model.current.column)
  }

  async function stageTyping(): Promise<boolean> {
    while (isBusy()) {
      for (const editor of members()) {
        const refused = await editor.finish()
        if (!refused) continue
        attend(editor, refused.column)
        return false
      }
    }
    for (const editor of members()) editor.setOpen(false)
    return true
  }

  const finishTyping = (): Promise<boolean> => holdInput(stageTyping())

  function abandonTyping(): void {
    for (const editor of members()) editor.abandon()
  }

  function withdrawOffers(): void {
    for (const { model } of members().reverse()) model.withdrawOffer()
  }

  async function show(row: ChangedRow): Promise<boolean> {
    const [own] = members()
    const isOwn = root.table !== undefined && tableId(root.table) === tableId(row.table)
    const editor = details.value ? await details.value.reach(row) : isOwn ? own : undefined
    if (!editor) return false
    const { model } = editor
    await model.ready()
    if (!(await model.goTo(row.record))) {
      // A new row that has been taken back stood at the end.
      if (!isNewRowId(row.record.id) || pending.changeOf(row)) return false
      if (model.rowCount > 0) model.setCurrent(model.rowCount - 1, model.current.column)
    }
    const named = ({ definition }: (typeof model.columns)[number]): boolean =>
      row.columnNames.some((name) => definition && sameName(name, definition.name))
    attend(
      editor,
      model.columns.find((column) => named(column) && !model.hiddenColumns.includes(column.index))
        ?.index,
    )
    return true
  }

  /** The user did not choose to leave the rows on the way, so no strategy writes them. */
  async function reveal(row: ChangedRow): Promise<void> {
    reveals++
    try {
      if (!(await holdInput(show(row)))) await holdInput(tab.showElsewhere(row))
    } finally {
      reveals--
    }
  }

  async function write(submit: () => Promise<Outcome>): Promise<boolean> {
    if (!(await finishTyping())) return false
    withdrawOffers()
    const before = actions
    const outcome = await submit()
    await Promise.all(members().map(({ model }) => model.ready()))
    const row = !outcome.written && outcome.failure && pending.blamed(outcome.failure)
    // What a user who has gone on is typing must not be drawn to the refused row.
    const wentOn =
      actions !== before || isBusy() || members().some(({ interest }) => interest === 'typing')
    if (row && !wentOn) await reveal(row)
    return outcome.written
  }

  /** Of the rows that a step changed: a current one, or else one of the highest table. */
  function mostTelling(rows: readonly ChangedRow[]): ChangedRow | undefined {
    const order = tables.value.map(tableId)
    const rank = ({ table }: ChangedRow): number =>
      (order.indexOf(tableId(table)) + order.length + 1) % (order.length + 1)
    const highest = rows.reduce((least, row) => Math.min(least, rank(row)), Infinity)
    const candidates = rows.filter((row) => rank(row) === highest)
    const isCurrent = ({ table, record }: ChangedRow): boolean =>
      members().some(
        ({ model }) =>
          model.table && tableId(model.table) === tableId(table) && model.record?.id === record.id,
      )
    return candidates.find(isCurrent) ?? candidates[0]
  }

  async function travel(direction: Direction): Promise<void> {
    // Text that is refused is the latest thing done, and so the one to take back.
    if (!(await finishTyping())) return direction === 'undo' ? abandonTyping() : undefined
    reveals++
    try {
      withdrawOffers()
      const { rows, written } = await pending.travel(direction, tables.value)
      actions++
      const shown = mostTelling(rows)
      // What the strategy had written is taken back in the database too. No undo deletes or adds a row there.
      const due =
        written && editStrategy.value !== 'submit'
          ? rows.filter((row) => pending.changeOf(row)?.kind === 'update')
          : []
      const isWritten = due.length > 0 && (await pending.submitRows(due, true)).written
      if (shown) await reveal(isWritten ? onceWritten(shown) : shown)
    } finally {
      reveals--
    }
  }

  const unit: EditUnit = {
    tabId: tab.tabId,
    details,
    tables,
    editStrategy,
    changeCount: computed(() => changes.value.count(tables.value)),
    typing: computed(() => members().flatMap(({ typed }) => typed)),
    failures: computed(() => changes.value.refusals.failures(tables.value)),
    isBusy,
    join,
    can: (direction) => changes.value.can(direction, tables.value),
    setEditStrategy(strategy) {
      if (root.table) preferences.set(root.table, { strategy })
    },
    left,
    finishTyping,
    abandonTyping,
    write,
    async revertAll() {
      abandonTyping()
      withdrawOffers()
      await holdInput(pending.revertAll(tables.value))
    },
    travel: (direction) => holdInput(travel(direction)),
    reveal,
    async settled() {
      do {
        await pending.idle()
        await auto.work
        for (const { model } of members()) await model.settled()
      } while (auto.work || members().some(({ model }) => model.busy))
    },
  }
  const units = useEditUnitsStore(connection)
  units.add(unit)
  onScopeDispose(() => units.remove(unit))
  return unit
}
