import {
  ArrowUpRight,
  ClipboardPaste,
  Copy,
  CopyPlus,
  Download,
  ExternalLink,
  Pencil,
  Trash2,
  Undo2,
} from '@lucide/vue'
import { openLink } from '@/components/values/open-link'
import { webAddress } from '@/models/text/web-address'
import type { Command } from '@/stores/commands'
import { formatCount } from '@/sql/quantities'
import { askText } from '@/stores/questions'
import type { ModelColumn } from '@/models/rows/model'
import { parentMatch } from '@/models/relations/navigation'
import { DEFAULT } from '@/sql/edit'
import type { Match, RowRange } from '@/sql/row-query'
import type { TableRef } from '@/sql/schema'
import { KEYS } from '@/models/text/shortcuts'
import type { CellEditing } from './use-cell-editing'
import type { CopyAs } from '../clipboard/copy'
import type { GridClipboard } from '../clipboard/use-grid-clipboard'
import type { Grid } from '../use-grid'
import type { Filling } from '../clipboard/carry-over'
import { cleared, fill } from '../clipboard/paste'
import type { GridSelection } from '../selection/use-selecting'

export interface GridEvents {
  follow(table: TableRef, match: Match): void
  profile(column: number): void
  export(selection: GridSelection): void
}

type Name =
  | 'edit'
  | 'copy'
  | 'paste'
  | 'clear'
  | 'setNull'
  | 'setEmpty'
  | 'setDefault'
  | 'revertCells'
  | 'revertRows'
  | 'submitRow'
  | 'duplicate'
  | 'remove'
  | 'follow'
  | 'openLink'
  | 'goToRow'
  | 'selectAll'
  | 'export'

export type CellCommands = Readonly<Record<Name, Command>>

const FORMATS: readonly (readonly [CopyAs, string])[] = [
  ['shown', 'As shown'],
  ['tsv', 'TSV with headings'],
  ['csv', 'CSV'],
  ['json', 'JSON'],
  ['markdown', 'Markdown'],
  ['insert', 'INSERT'],
]

export function copyCommands(grid: Grid, clipboard: GridClipboard): Command[] {
  const disabled = !grid.selecting.selection.value
  return FORMATS.map(([format, label]) => ({ label, disabled, run: () => clipboard.copy(format) }))
}

async function goToRow({ model, cursor, selecting, focus }: Grid): Promise<void> {
  const number = (text: string): number => Number(text.replace(/[,\s_]/g, ''))
  const answer = await askText({
    title: 'Go to row',
    label: 'Row number',
    confirm: 'Go',
    validate(text) {
      const { rowCount, extent } = model.value
      const row = number(text)
      const exists = row <= rowCount || extent.state === 'counting'
      if (Number.isInteger(row) && row >= 1 && exists) return undefined
      return `Enter a number from 1 to ${formatCount(rowCount)}.`
    },
  })
  if (!answer) return
  cursor.goTo({ row: number(answer) - 1, place: selecting.current.value.place })
  focus()
}

async function follow(grid: Grid, events: GridEvents): Promise<void> {
  const relation = grid.currentColumn.value?.column.relation
  if (!relation) return
  const match = await parentMatch(grid.model.value, grid.selecting.current.value.row, relation)
  if (!match) throw new Error(`This cell refers to no stored row of ${relation.parent.name}.`)
  events.follow(relation.parent, match)
}

/** What can be done with the selection, for the keys, the menu and the palette alike. */
export function cellCommands(
  grid: Grid,
  editing: CellEditing,
  clipboard: GridClipboard,
  events: GridEvents,
): CellCommands {
  const { table } = grid
  const selection = grid.selecting.selection.value
  const { area, current } = grid.selecting
  const parent = grid.currentColumn.value?.column.relation?.parent
  const address = webAddress(table.record(table.current.row)?.cells[table.current.column]?.value)
  const rows = area.value.last > area.value.first ? 'rows' : 'row'
  const none = !selection
  const locked = none || !table.isEditable
  const clean = rows === 'row' ? !table.isRowDirty(current.value.row) : table.changeCount === 0

  const set = (label: string, value: (column: ModelColumn) => Filling): Command => ({
    label,
    disabled: locked,
    run: () => grid.change(() => fill(grid, [[value]])),
  })
  const onRows = (work: (rows: RowRange) => Promise<void>) => () =>
    grid.change(async () => selection && work(selection.rows))

  return {
    edit: {
      label: 'Edit cell',
      icon: Pencil,
      keys: KEYS.editCell,
      disabled: locked,
      run: () => editing.open(),
    },
    copy: { label: 'Copy', icon: Copy, keys: KEYS.copy, disabled: none, run: clipboard.copy },
    paste: {
      label: 'Paste',
      icon: ClipboardPaste,
      keys: KEYS.paste,
      disabled: !table.isEditable,
      run: clipboard.paste,
    },
    clear: set('Clear cells', cleared),
    setNull: set('Set NULL', () => ({ value: null })),
    setEmpty: set('Set empty text', () => ({ value: '' })),
    setDefault: set('Set default', () => ({ value: DEFAULT })),
    revertCells: {
      label: rows === 'row' && selection?.columns.length === 1 ? 'Revert cell' : 'Revert cells',
      icon: Undo2,
      disabled: locked || clean,
      run: onRows((range) => table.revert(range, selection?.columns)),
    },
    revertRows: {
      label: `Revert ${rows}`,
      disabled: locked || clean,
      run: onRows(table.revert),
    },
    submitRow: {
      label: 'Write this row now',
      disabled: locked || clean || rows !== 'row',
      run: table.submit,
    },
    duplicate: {
      label: `Duplicate ${rows}`,
      icon: CopyPlus,
      keys: KEYS.duplicateRows,
      disabled: locked,
      run: onRows(table.duplicateRows),
    },
    remove: {
      label: `Delete ${rows}`,
      icon: Trash2,
      keys: KEYS.deleteRows,
      disabled: locked,
      run: onRows(table.removeRows),
    },
    follow: {
      label: `Go to the row in ${parent?.name}`,
      icon: ArrowUpRight,
      keys: KEYS.goToParent,
      disabled: none || !parent,
      run: () => grid.change(() => follow(grid, events)),
    },
    openLink: {
      label: 'Open link',
      icon: ExternalLink,
      disabled: none || !address,
      run: () => address && openLink(address),
    },
    goToRow: { label: 'Go to row…', keys: KEYS.goToRow, disabled: none, run: () => goToRow(grid) },
    selectAll: {
      label: 'Select all cells',
      keys: KEYS.selectAll,
      disabled: none,
      run: () => grid.selecting.select({ row: 0, place: 0 }, { row: Infinity, place: Infinity }),
    },
    export: {
      label: 'Export selection…',
      icon: Download,
      disabled: none,
      run: () => selection && events.export(selection),
    },
  }
}
