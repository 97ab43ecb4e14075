<script setup lang="ts">
import {
  computed,
  defineAsyncComponent,
  h,
  nextTick,
  onMounted,
  ref,
  shallowRef,
  useId,
  useTemplateRef,
  type VNode,
} from 'vue'
import CellEditor from '@/components/editors/CellEditor.vue'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import JobProgress from '@/components/ui/JobProgress.vue'
import UiContextMenu from '@/components/ui/UiContextMenu.vue'
import { useObserved } from '@/composables/use-observed'
import type { Model } from '@/models/rows/model'
import type { Match } from '@/sql/row-query'
import type { TableRef } from '@/sql/schema'
import { cellCommands, type CellCommands } from './input/cell-commands'
import { useCellEditing } from './input/use-cell-editing'
import CellRefusal from './input/CellRefusal.vue'
import { useGridClipboard } from './clipboard/use-grid-clipboard'
import { columnsToDraw, type GridColumn } from './layout/column-geometry'
import { useDrawnRows } from './rows/use-drawn-rows'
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

const props = defineProps<{ model: Model; hiddenColumns?: readonly number[] }>()
const emit = defineEmits<{
  follow: [table: TableRef, match: Match]
  profile: [column: number]
  export: [selection: GridSelection]
}>()

const live = useObserved(() => props.model)
const header = useTemplateRef('header')
const menu = useTemplateRef('menu')
const currentId = useId()
const filtering = ref<number>()
const configuring = ref<number>()
const cellEditor = shallowRef<InstanceType<typeof CellEditor>>()

const grid = useGrid(live, useTemplateRef<HTMLElement>('scroller'), () => props.hiddenColumns ?? [])
const { viewport, columns, selecting, refusal } = grid
const editing = useCellEditing(grid, () => cellEditor.value?.commit())
const { editor } = editing
const clipboard = useGridClipboard(grid)
const { leading, lead } = useShownGrid(grid, editing)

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
  if (!editor.value) return undefined
  const { row, column, typed } = editor.value
  const { model } = props
  return h(CellEditor, { ref: cellEditor, model, row, column, typed, onDone: editing.done })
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

async function onContextMenu(event: MouseEvent): Promise<void> {
  // An editor keeps the browser's own menu, for its spelling and its paste.
  if (event.defaultPrevented || (editor.value && !hitOf(event))) return
  event.preventDefault()
  if (await editing.finish()) openMenu(undefined, event.clientX, event.clientY)
}

async function sortBy(column: number, adding: boolean): Promise<void> {
  if (await editing.finish()) props.model.setSort(nextSort(props.model.sort, column, adding))
}

onMounted(() => selecting.current.value.row > 0 && nextTick(grid.cursor.reveal))
defineExpose({ selection: selecting.selection, leading, focus: grid.focus })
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
        :aria-readonly="live.editing ? undefined : true"
        :aria-busy="live.busy"
        :aria-activedescendant="currentIsDrawn ? currentId : undefined"
        @keydown.capture="keys.capture"
        @keydown="keys.press"
        @mousedown="pointer.down"
        @click="pointer.click"
        @dblclick="pointer.doubleClick"
        @contextmenu="onContextMenu"
        @wheel.passive="refusal = undefined"
        @focusin="lead"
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
          />
          <div class="grid-body" :style="{ height: `${viewport.bodyHeight.value}px` }">
            <GridRow
              v-for="{ key, ...row } in rows"
              :key="key"
              v-bind="row"
              :columns="drawnColumns"
              :current-id="currentId"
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
      :model="model"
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

.grid-sheet {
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
