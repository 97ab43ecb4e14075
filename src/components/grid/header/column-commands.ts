import { ArrowDown, ArrowUp, ChartColumn, EyeOff, ListFilter, Pin, Settings2 } from '@lucide/vue'
import type { Command } from '@/stores/commands'
import { askText } from '@/stores/questions'
import { KEYS } from '@/models/text/shortcuts'
import type { GridColumn } from '../layout/column-geometry'
import type { Grid } from '../use-grid'

export interface ColumnIntents {
  filter(place: number): void
  profile(column: number): void
  configure(column: number): void
}

/** What can be done with one column, in groups. */
export function columnCommands(grid: Grid, shown: GridColumn, intents: ColumnIntents): Command[][] {
  const model = grid.model.value
  const { layout, sort } = model
  const { column, place, settings } = shown
  const { index } = column
  const all = grid.columns.all.value
  const others = sort.filter((key) => key.column !== index)
  const sortBy =
    (descending: boolean, before = sort.slice(0, 0)) =>
    () =>
      grid.table.setSort([...before, { column: index, descending }])

  const move = (label: string, step: 1 | -1): Command => ({
    label,
    disabled: !all[place + step] || !all[place + step]?.settings.pinned !== !settings.pinned,
    run: () => layout.move(index, all[step === 1 ? place + 2 : place - 1]?.column.index),
  })

  async function relabel(): Promise<void> {
    const label = await askText({
      title: `Relabel ${column.name}`,
      message: 'The label is shown in Litedesk only. The column keeps its name in the database.',
      label: 'Label',
      value: column.label,
    })
    if (label) layout.configure(index, { label: label === column.name ? undefined : label })
  }

  const further = [
    { label: 'Then sort ascending', run: sortBy(false, others) },
    { label: 'Then sort descending', run: sortBy(true, others) },
  ]
  return [
    [
      { label: 'Sort ascending', icon: ArrowUp, run: sortBy(false) },
      { label: 'Sort descending', icon: ArrowDown, run: sortBy(true) },
      ...(others.length > 0 ? further : []),
      { label: 'Clear the sort', disabled: sort.length === 0, run: () => grid.table.setSort([]) },
      {
        label: 'Filter column',
        icon: ListFilter,
        keys: KEYS.filterColumn,
        run: () => intents.filter(place),
      },
    ],
    [
      {
        label: settings.pinned ? 'Unpin column' : 'Pin column',
        icon: Pin,
        run: () => layout.configure(index, { pinned: !settings.pinned }),
      },
      {
        label: 'Hide column',
        icon: EyeOff,
        disabled: all.length === 1,
        run: () => layout.configure(index, { hidden: true }),
      },
      move('Move column left', -1),
      move('Move column right', 1),
      { label: 'Fit column to its values', run: () => grid.columns.fit(column) },
      { label: 'Relabel column…', run: relabel },
    ],
    [
      { label: 'Profile column', icon: ChartColumn, run: () => intents.profile(index) },
      { label: 'Column settings…', icon: Settings2, run: () => intents.configure(index) },
    ],
  ]
}
