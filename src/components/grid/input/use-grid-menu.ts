import { computed, shallowRef, type Ref } from 'vue'
import type { MenuItem } from '@/components/ui/menu-item'
import { useCommands, type Command } from '@/stores/commands'
import { copyCommands, type CellCommands } from './cell-commands'
import type { GridClipboard } from '../clipboard/use-grid-clipboard'
import { columnCommands, type ColumnIntents } from '../header/column-commands'
import type { GridColumn } from '../layout/column-geometry'
import type { Grid } from '../use-grid'

interface GridMenu {
  readonly items: Readonly<Ref<readonly MenuItem[]>>
  /** Chooses what the menu is about: a column, or else the selection. */
  aim(column?: GridColumn): void
}

function separated(groups: readonly (readonly MenuItem[])[]): MenuItem[] {
  return groups
    .filter((group) => group.length > 0)
    .flatMap((group, index) => (index === 0 ? group : ['separator' as const, ...group]))
}

/** The grid's one menu, and the same commands in the palette while the grid is `leading`. */
export function useGridMenu(
  grid: Grid,
  commands: () => CellCommands,
  clipboard: GridClipboard,
  intents: ColumnIntents,
  leading: Readonly<Ref<boolean>>,
): GridMenu {
  const items = shallowRef<readonly MenuItem[]>([])
  const forColumn = (column: GridColumn | undefined): Command[][] =>
    column ? columnCommands(grid, column, intents) : []

  function forSelection(): MenuItem[] {
    const c = commands()
    const enabled = (...some: Command[]): Command[] => some.filter(({ disabled }) => !disabled)
    return separated([
      enabled(c.edit, c.follow, c.openLink),
      [
        c.copy,
        { label: 'Copy as', items: copyCommands(grid, clipboard) },
        ...enabled(c.paste),
        c.export,
      ],
      enabled(c.setNull, c.setEmpty, c.setDefault),
      enabled(c.revertCells, c.revertRows, c.submitRow, c.duplicate, c.remove),
      [{ label: 'Column', items: separated(forColumn(grid.currentColumn.value)) }, c.goToRow],
    ])
  }

  useCommands(() => {
    if (!leading.value) return []
    const { goToRow, remove, copy, paste, ...others } = commands()
    const copies = copyCommands(grid, clipboard).map((c) => ({
      ...c,
      label: `Copy as ${c.label.replace(/^As /, '')}`,
    }))
    // These keys belong to the grid only while it has the focus.
    const keyless = [
      ...Object.values(others),
      { ...copy, label: 'Copy cells' },
      { ...paste, label: 'Paste cells' },
      { ...remove, label: 'Delete selected rows' },
      ...copies,
      ...forColumn(grid.currentColumn.value).flat(),
    ]
    return [goToRow, ...keyless.map((command) => ({ ...command, keys: undefined }))]
  })

  return {
    items: computed(() => items.value),
    aim: (column) => (items.value = column ? separated(forColumn(column)) : forSelection()),
  }
}
