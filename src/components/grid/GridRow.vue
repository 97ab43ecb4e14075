<script setup lang="ts">
import { computed } from 'vue'
import { displayCell, displayValue } from '@/models/editors/display-cell'
import type { ModelCell, ModelRow } from '@/models/model'
import { cellStyle, type GridColumn } from './column-geometry'

/** Its cells are plain elements: a component for each would make scrolling several times slower. */
const { row, columns, position } = defineProps<{
  row: ModelRow | undefined
  columns: readonly GridColumn[]
  position: number
  top: number
  from: number
  to: number
  current: number
  editing: number
  currentId: string
}>()

const MARKS = { clean: undefined, changed: undefined, new: '*', deleted: '!' }
const STATES = { clean: undefined, changed: 'Changed', new: 'New row', deleted: 'To be deleted' }

function noteOn(cell: ModelCell, { column, settings }: GridColumn): string | undefined {
  if (row?.failure?.columns.includes(column.index)) return row.failure.reason
  if (cell.link && 'dangling' in cell.link) {
    return `Dangling key: no row of ${column.relation?.parent.name} has it`
  }
  if (!cell.changed || row?.state !== 'changed') return undefined
  return `Changed from ${displayValue(cell.original ?? null, settings).text}`
}

const cells = computed(() =>
  columns.map((shown) => {
    const { column, settings, place, pinned } = shown
    const cell = row?.cells[column.index]
    const display = cell && displayCell(cell, column, settings)
    const changed = cell?.changed && row?.state === 'changed'
    return {
      ...display,
      place,
      index: column.index,
      classes: `grid-cell is-${display?.kind ?? 'loading'}${changed ? ' changed' : ''}${pinned ? ' pinned' : ''}`,
      style: cellStyle(shown),
      note: cell && noteOn(cell, shown),
      readOnly: column.readOnly ? true : undefined,
      failed: row?.failure?.columns.includes(column.index) || undefined,
    }
  }),
)
const mark = computed(() => (row && MARKS[row.state]) ?? position + 1)
const state = computed(() => row && (row.failure?.reason ?? STATES[row.state]))
</script>

<template>
  <div
    class="grid-row"
    :class="[row?.state, { failed: row?.failure, odd: position % 2, raised: editing >= 0 }]"
    role="row"
    :aria-rowindex="position + 2"
    :style="`top:${top}px`"
  >
    <div
      class="grid-number"
      :class="{ selected: from >= 0 }"
      role="rowheader"
      aria-colindex="1"
      :aria-invalid="row?.failure && true"
      :title="state"
      v-text="mark"
    />
    <div
      v-for="cell in cells"
      :id="cell.place === current ? currentId : undefined"
      :key="cell.index"
      :class="[cell.classes, { current: cell.place === current, editing: cell.place === editing }]"
      role="gridcell"
      :aria-colindex="cell.place + 2"
      :aria-selected="cell.place >= from && cell.place <= to"
      :aria-readonly="cell.readOnly"
      :aria-invalid="cell.failed"
      :title="cell.place === editing ? undefined : cell.note"
      :style="cell.style"
    >
      <slot v-if="cell.place === editing" />
      <template v-else-if="cell.kind === 'link'">
        <span class="truncate" v-text="cell.text" />
        <span v-if="cell.key" class="grid-key" v-text="` ${cell.key}`" />
        <span class="grid-jump" title="Go to this row" aria-hidden="true">
          <svg viewBox="0 0 24 24"><path d="M7 7h10v10M7 17 17 7" /></svg>
        </span>
      </template>
      <template v-else>{{ cell.text }}</template>
    </div>
  </div>
</template>

<style src="./grid-row.css"></style>
