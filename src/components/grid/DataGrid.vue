<script setup lang="ts">
import {
  computed,
  defineAsyncComponent,
  h,
  nextTick,
  ref,
  shallowRef,
  useId,
  useTemplateRef,
  watch,
  type VNode,
} from 'vue'
import CellEditor from '@/components/editors/CellEditor.vue'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import JobProgress from '@/components/ui/JobProgress.vue'
import UiContextMenu from '@/components/ui/UiContextMenu.vue'
import { useAttention } from '@/composables/use-attention'
import type { Match } from '@/sql/row-query'
import type { TableRef } from '@/sql/schema'
import { holdInput, inTurn } from '@/stores/input-hold'
import type { TableStore } from '@/stores/table'
import { cellCommands, type CellCommands } from './input/cell-commands'
import { useCellEditing } from './input/use-cell-editing'
import CellRefusal from './input/CellRefusal.vue'
import { useGridClipboard } from './clipboard/use-grid-clipboard'
import { columnsToDraw, type GridColumn } from './layout/column-geometry'
import { useDrawnRows } from './rows/use-drawn-rows'
import { useThumbnails } from './rows/use-thumbnails'
import { useGrid } from './use-grid'
import { gridKeys } from './input/grid-keys'
import { useGridMenu } from './input/use-grid-menu'
import { hitOf, useGridPointer } from './input/use-grid-pointer'
import { GridRow } from './rows/grid-row'
import GridEmpty from './rows/GridEmpty.vue'
import GridHeader from './header/GridHeader.vue'
import { HEADER_HEIGHT, ROW_HEIGHT } from './layout/metrics'
import type { GridSelection } from './selection/use-selecting'
import { useShownGrid } from './use-shown-grid'
import { nextSort } from './header/sorting'

const ColumnSettingsDialog = defineAsyncComponent(
  () => import('@/components/editors/ColumnSettingsDialog.vue'),
)

/** It shows one store for as long as it lives. */
const { table } = defineProps<{ table: TableStore }>()
const emit = defineEmits<{
  follow: [table: TableRef, match: Match]
  profile: [column: number]
  export: [selection: GridSelection]
}>()

const header = useTemplateRef('header')
const menu = useTemplateRef('menu')
const currentId = useId()
const filtering = ref<number>()
const configuring = ref<number>()
const cellEditor = shallowRef<InstanceType<typeof CellEditor>>()

const grid = useGrid(table, useTemplateRef<HTMLElement>('scroller'))
const { model: live, viewport, columns, selecting, refusal } = grid
const editing = useCellEditing(grid)
const clipboard = useGridClipboard(grid)
const { leading, lead } = useShownGrid(grid)

const intents = {
  follow: (table: TableRef, match: Match) => emit('follow', table, match),
  profile: (column: number) => emit('profile', column),
  export: (selection: GridSelection) => emit('export', selection),
  filter: (place: number) => header.value?.focusFilter(place),
  configure: (column: number) => (configuring.value = column),
  menu: openMenuAtCell,
}
const commands = (): CellCommands => cellCommands(grid, editing, clipboard, intents)
const { items, aim } = useGridMenu(grid, commands, clipboard, intents, leading)
const keys = gridKeys(grid, editing, commands, intents)
const pointer = useGridPointer(grid, editing, () => commands().follow.run())

const rows = useDrawnRows(grid, editing)
const thumbnails = useThumbnails(grid)
const drawnColumns = computed<readonly GridColumn[]>((before) => {
  const view = { left: viewport.left.value, width: viewport.width.value }
  const kept = [filtering.value, editing.place.value]
  const now = columnsToDraw(columns.all.value, view, kept)
  return before?.length === now.length && now.every((c, n) => c === before[n]) ? before : now
})
const currentIsDrawn = computed(() => {
  const { row, place } = selecting.current.value
  const drawn = rows.value.some(({ position }) => position === row)
  return drawn && drawnColumns.value.some((column) => column.place === place)
})
const sizes = computed(() => ({
  '--row-height': `${ROW_HEIGHT}px`,
  '--header-height': `${HEADER_HEIGHT}px`,
  '--gutter': `${columns.gutter.value}px`,
}))

function drawEditor(): VNode | undefined {
  const column = table.openColumn
  if (column === undefined) return undefined
  return h(CellEditor, {
    key: column,
    ref: cellEditor,
    table,
    column,
    typed: editing.typed.value,
    leave: editing.leave,
  })
}

function currentCell(): Element | null {
  return document.getElementById(currentId) ?? header.value?.$el ?? null
}

function openMenu(column: GridColumn | undefined, x: number, y: number): void {
  grid.focus()
  aim(column)
  menu.value?.openAt(x, y)
}

async function openMenuAtCell(of: 'selection' | 'column'): Promise<void> {
  grid.cursor.reveal()
  await nextTick()
  await nextTick()
  const { left = 0, bottom = 0 } = currentCell()?.getBoundingClientRect() ?? {}
  openMenu(of === 'column' ? grid.currentColumn.value : undefined, left, bottom)
}

function onContextMenu(event: MouseEvent): void {
  // An editor keeps the browser's own menu, for its spelling and its paste.
  if (event.defaultPrevented || (editing.place.value >= 0 && !hitOf(event))) return
  event.preventDefault()
  inTurn(
    async () => (await table.finishTyping()) && openMenu(undefined, event.clientX, event.clientY),
  )
}

async function sortBy(column: number, adding: boolean): Promise<void> {
  if (await table.finishTyping()) table.setSort(nextSort(table.model.sort, column, adding))
}

function focus(): void {
  if (editing.place.value >= 0) cellEditor.value?.focus()
  else grid.focus()
}

/** Keys typed into details while they are replaced are meant for those of the master on show. */
function awaitRows(): void {
  if (table.isReplacingRows && grid.element.value?.contains(document.activeElement))
    void holdInput(table.whenReady())
}

function onFocusIn(): void {
  lead()
  awaitRows()
}

watch(() => table.isReplacingRows, awaitRows, { flush: 'sync' })
useAttention(table, ({ column }) => {
  const first = columns.all.value.find(
    ({ column: each }) => !each.readOnly && !each.madeKey && !each.definition?.isRowid,
  )
  if (column === 'first' && first) table.setCurrentColumn(first.column.index)
  selecting.collapse()
  grid.cursor.reveal()
  focus()
})
// The rows may start at a place that was kept.
watch(
  () => table.model.status === 'ready',
  (isReady) =>
    isReady && table.current.row + table.current.column > 0 && nextTick(grid.cursor.reveal),
  { immediate: true, flush: 'post' },
)
defineExpose({ selection: selecting.selection, leading, focus })
</script>

<template>
  <div class="data-grid" :style="sizes">
    <div class="grid-frame">
      <div
        ref="scroller"
        class="grid-scroller"
        role="grid"
        tabindex="0"
        aria-multiselectable="true"
        aria-description="Tab moves between cells. To leave, press Escape and then Tab."
        :aria-label="live.name"
        :aria-rowcount="live.rowCount + 1"
        :aria-colcount="columns.all.value.length + 1"
        :aria-readonly="table.isEditable ? undefined : true"
        :aria-busy="live.busy"
        :aria-activedescendant="currentIsDrawn ? currentId : undefined"
        @keydown.capture="keys.capture"
        @keydown="keys.press"
        @mousedown="pointer.down"
        @click="pointer.click"
        @dblclick="pointer.doubleClick"
        @contextmenu="onContextMenu"
        @wheel.passive="refusal = undefined"
        @focusin="onFocusIn"
        @blur="refusal = undefined"
      >
        <div class="grid-sheet" role="rowgroup" :style="{ width: `${columns.totalWidth.value}px` }">
          <GridHeader
            ref="header"
            v-model:filtering="filtering"
            :grid="grid"
            :columns="drawnColumns"
            @sort="sortBy"
            @menu="openMenu"
            @configure="configuring = $event"
          />
          <div class="grid-body" :style="{ height: `${viewport.bodyHeight.value}px` }">
            <GridRow
              v-for="{ key, ...row } in rows"
              :key="key"
              v-bind="row"
              :columns="drawnColumns"
              :current-id="currentId"
              :thumbnails="thumbnails"
              :editor="drawEditor"
            />
          </div>
        </div>
      </div>
      <GridEmpty v-if="live.rowCount === 0" :grid="grid" />
    </div>
    <ErrorAlert
      class="grid-notice"
      :error="live.filterError"
      title="The filter is not in force; these are the rows from before"
    />
    <JobProgress class="grid-notice" :job="grid.job" label="Copying" />
    <JobProgress
      class="grid-notice"
      :job="grid.cursor.seeking.value"
      label="Counting to get there"
    />
    <CellRefusal v-if="refusal" :key="refusal" :reason="refusal" :anchor="currentCell" />
    <UiContextMenu ref="menu" :items="items" />
    <ColumnSettingsDialog
      v-if="configuring !== undefined"
      :model="live"
      :column="configuring"
      @close="configuring = undefined"
    />
  </div>
</template>

<style>
.data-grid,
.grid-frame {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}

.grid-scroller {
  --grid-selection: var(--selection-inactive);
  --grid-cursor: var(--border-control);
  position: absolute;
  inset: 0;
  overflow: auto;
  isolation: isolate;
  outline: none;
  background: var(--bg);
  caret-color: transparent;
  cursor: default;
  overflow-anchor: none;
  overscroll-behavior: none;
  scroll-padding: var(--header-height) 0 0 var(--gutter);
  touch-action: manipulation;
  user-select: none;
}

.grid-scroller:focus-within {
  --grid-selection: var(--selection);
  --grid-cursor: var(--focus);
}

/* Without a current cell in view, the grid itself shows that it has the focus. */
.grid-scroller:focus-visible:not([aria-activedescendant]) {
  outline: 1px solid var(--focus);
}

/* A grid that listens to an input method is editable, which its cells must not inherit. */
.grid-sheet {
  -webkit-user-modify: read-only;
  caret-color: auto;
  min-width: 100%;
}

/* Ruled, so that rows which are not drawn yet leave no blank during a fast scroll. */
.grid-body {
  position: relative;
  background: linear-gradient(to top, var(--border) 1px, transparent 0) 0 0 / 100% var(--row-height);
}

.data-grid > .grid-notice {
  flex: none;
  margin: var(--space-2);
}
</style>
