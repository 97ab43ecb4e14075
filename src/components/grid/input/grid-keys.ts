import { startsComposition } from '@/components/type-ahead/composition'
import { runCommand, runCommandForKeys } from '@/stores/commands'
import { matchesKeys, typesText } from '@/models/text/keys'
import { KEYS } from '@/models/text/shortcuts'
import type { CellCommands } from './cell-commands'
import type { CellEditing } from './use-cell-editing'
import type { Grid } from '../use-grid'

interface KeyIntents {
  filter(place: number): void
  menu(of: 'selection' | 'column'): void
}

const WIDTH_STEP = 16

export interface GridKeys {
  /** Sees every key first, also those meant for an editor. */
  capture(event: KeyboardEvent): void
  press(event: KeyboardEvent): void
}

export function gridKeys(
  grid: Grid,
  editing: CellEditing,
  commands: () => CellCommands,
  intents: KeyIntents,
): GridKeys {
  const { table, cursor, selecting, columns } = grid
  /** Tab moves from cell to cell, so Esc and then Tab is the way out. */
  let leaving = false

  function erase(): unknown {
    return commands()[selecting.wholeRows.value && table.isEditable ? 'remove' : 'clear'].run()
  }

  function widen(by: number): void {
    const shown = grid.currentColumn.value
    if (shown) columns.resize(shown.column.index, shown.width + by)
  }

  const current = (): typeof selecting.current.value => selecting.current.value
  const run = (name: keyof CellCommands) => () => runCommand(commands()[name])
  const bindings: Readonly<Record<string, () => unknown>> = {
    [KEYS.editCell]: () => editing.open(),
    [KEYS.editCellToo]: () => editing.open(),
    'Shift+Enter': () => cursor.press('ArrowUp'),
    [KEYS.clearCells]: erase,
    Backspace: erase,
    'Mod+Delete': run('remove'),
    [KEYS.deleteRows]: run('remove'),
    [KEYS.duplicateRows]: run('duplicate'),
    [KEYS.selectAll]: run('selectAll'),
    [KEYS.goToParent]: run('follow'),
    [KEYS.selectRow]: () =>
      selecting.select({ ...current(), place: 0 }, { ...selecting.reach.value, place: Infinity }),
    [KEYS.selectColumn]: () =>
      selecting.select({ ...current(), row: 0 }, { ...selecting.reach.value, row: Infinity }),
    [KEYS.filterColumn]: () => intents.filter(current().place),
    [KEYS.columnMenu]: () => intents.menu('column'),
    [KEYS.cellMenu]: () => intents.menu('selection'),
    ContextMenu: () => intents.menu('selection'),
    [KEYS.narrowColumn]: () => widen(-WIDTH_STEP),
    [KEYS.widenColumn]: () => widen(WIDTH_STEP),
  }

  /** Whether the key was used. */
  function handle(event: KeyboardEvent): boolean {
    const { key, shiftKey, altKey } = event
    const far = event.ctrlKey || event.metaKey
    const bound = Object.entries(bindings).find(([keys]) => matchesKeys(event, keys))
    if (bound) bound[1]()
    else if (key === 'Tab') return !leaving && !far && editing.tab(shiftKey ? -1 : 1)
    else if (key === 'Escape') selecting.select(current())
    else if (typesText(event) && !(altKey && !far && /^\w$/.test(key))) editing.open(key)
    else return !altKey && cursor.press(key, { far, extend: shiftKey })
    return true
  }

  /** The editor has the focus before the composition starts. Some of a Mac's accents are shortcuts here. */
  function compose(event: KeyboardEvent): void {
    if (event.altKey) runCommandForKeys(event)
    if (!event.defaultPrevented) editing.open('')
  }

  function press(event: KeyboardEvent): void {
    if (event.target !== grid.element.value || event.key === 'Shift') return
    grid.refusal.value = undefined
    if (startsComposition(event)) compose(event)
    else if (handle(event)) event.preventDefault()
    leaving = event.key === 'Escape'
  }

  function capture(event: KeyboardEvent): void {
    const inEditor = event.target instanceof Element && event.target.closest('[role=gridcell]')
    if (inEditor && !event.ctrlKey && !event.metaKey) cursor.reveal()
  }

  return { capture, press }
}
