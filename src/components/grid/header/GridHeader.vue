<script setup lang="ts">
import { ArrowDown, ArrowUp, ChevronDown, KeyRound, Lock } from '@lucide/vue'
import { computed, nextTick, useTemplateRef } from 'vue'
import { typeLine } from '@/models/columns/type-line'
import { cellStyle, type GridColumn } from '../layout/column-geometry'
import type { Grid } from '../use-grid'
import { useHeaderDrag } from './use-header-drag'
import { useTypedFilter } from './use-typed-filter'

/** The filter boxes are inside the headings, so that the grid has just one row that is not data. */
const { grid, columns } = defineProps<{ grid: Grid; columns: readonly GridColumn[] }>()
const emit = defineEmits<{
  sort: [column: number, adding: boolean]
  configure: [column: number]
  menu: [column: GridColumn, x: number, y: number]
}>()
/** The place of the filter box that has the focus, which must stay drawn. */
const filtering = defineModel<number>('filtering')

const FILTER_HELP = 'text, =x, !=x, >5, 1..9, null, !null or /regex/'
const DATE_HELP = '2024, 2024-03, 2024-03-31 14:30, <2023, 2024-01..2024-06, null or !null'

const root = useTemplateRef('root')
const { drop, grab, endedDrag } = useHeaderDrag(grid)
const { filter, type, apply, leave } = useTypedFilter(grid.table)
const sort = computed(() => grid.model.value.sort)
const editable = computed(() => grid.table.isEditable)
const left = computed(() => grid.selecting.area.value.left)
const right = computed(() => grid.selecting.area.value.right)

const headings = computed(() =>
  columns.map((shown, at) => {
    const { index, name, declaredType, definition, format, relation, readOnly, primaryKey } =
      shown.column
    const rank = sort.value.findIndex((key) => key.column === index)
    const order = rank < 0 ? undefined : sort.value[rank]?.descending ? 'descending' : 'ascending'
    const facts = [
      name,
      declaredType,
      format.label,
      primaryKey && 'primary key',
      definition?.notNull && 'not null',
    ]
    const about = [
      facts.filter(Boolean).join(' · '),
      format.spec.guessed && format.show && 'The format is a guess. Column settings can change it.',
      relation && `Refers to ${relation.parent.name}`,
    ]
    const title = [...about, readOnly].filter(Boolean).join('\n')
    return {
      shown,
      index,
      order,
      title,
      meaning: typeLine(shown.column),
      style: cellStyle(shown, columns[at - 1]),
      rank: sort.value.length > 1 ? rank + 1 : undefined,
    } as const
  }),
)

function dropClass({ place }: GridColumn): string | undefined {
  if (!drop.value) return undefined
  const { moved, over } = drop.value
  if (place === moved.place) return 'lifted'
  if (place === over.place) return place < moved.place ? 'drop-before' : 'drop-after'
  return undefined
}

function setFilter(column: number, text: string): void {
  const entries = Object.entries({ ...filter.value.columns, [column]: text })
  type({ columns: Object.fromEntries(entries.filter(([, kept]) => kept !== '')) })
}

async function focusFilter(place: number): Promise<void> {
  const shown = grid.columns.all.value[place]
  if (!shown) return grid.focus()
  if (!shown.pinned) grid.viewport.revealSpan(shown.left, shown.width, grid.columns.covered.value)
  filtering.value = place
  await nextTick()
  const box = root.value?.querySelector<HTMLElement>(`[aria-colindex="${place + 2}"] input`)
  box?.focus({ preventScroll: true })
}

function onFilterKey(event: KeyboardEvent, { place, column }: GridColumn): void {
  if (!['Enter', 'Escape', 'ArrowDown', 'Tab'].includes(event.key)) return
  event.preventDefault()
  if (event.key === 'Escape') setFilter(column.index, '')
  apply()
  if (event.key === 'Tab') void focusFilter(place + (event.shiftKey ? -1 : 1))
  else if (event.key !== 'Enter') {
    leave()
    grid.focus()
  }
}

function openMenu(shown: GridColumn, { currentTarget }: MouseEvent): void {
  const box = (currentTarget as Element).getBoundingClientRect()
  emit('menu', shown, box.left, box.bottom)
}

defineExpose({ focusFilter })
</script>

<template>
  <div ref="root" class="grid-header" role="row" aria-rowindex="1">
    <div
      class="grid-corner"
      aria-hidden="true"
      title="Select all"
      @click="grid.selecting.select({ row: 0, place: 0 }, { row: Infinity, place: Infinity })"
    />
    <div
      v-for="{ shown, index, order, title, meaning, style, rank } in headings"
      :key="index"
      class="grid-heading"
      :class="[
        dropClass(shown),
        {
          pinned: shown.pinned,
          numeric: shown.numeric,
          selected: shown.place >= left && shown.place <= right,
        },
      ]"
      role="columnheader"
      :aria-label="shown.column.label || `Column ${index + 1}`"
      :aria-colindex="shown.place + 2"
      :aria-sort="order"
      :aria-description="meaning || undefined"
      :style="style"
    >
      <div
        class="grid-caption"
        :title="title"
        @pointerdown="grab('move', shown, $event)"
        @click="endedDrag() || emit('sort', index, $event.shiftKey)"
        @contextmenu.prevent="emit('menu', shown, $event.clientX, $event.clientY)"
      >
        <div class="grid-title">
          <KeyRound v-if="shown.column.primaryKey" :size="12" class="muted" />
          <Lock v-else-if="editable && shown.column.readOnly" :size="12" class="muted" />
          <span class="truncate">{{ shown.column.label }}</span>
          <span v-if="order" class="grid-sort" :data-rank="rank">
            <component :is="order === 'ascending' ? ArrowUp : ArrowDown" :size="13" />
          </span>
          <span class="grid-more" title="Column menu" @click.stop="openMenu(shown, $event)">
            <ChevronDown :size="13" />
          </span>
        </div>
        <div class="grid-type truncate">
          <span
            v-if="shown.column.format.isUndecided"
            class="asks"
            @pointerdown.stop
            @click.stop="emit('configure', index)"
            >{{ meaning }}</span
          >
          <template v-else>{{ meaning }}</template>
        </div>
      </div>
      <input
        type="search"
        dir="auto"
        tabindex="-1"
        placeholder="filter"
        autocomplete="off"
        spellcheck="false"
        :title="shown.column.format.isTime ? DATE_HELP : FILTER_HELP"
        :aria-label="`Filter ${shown.column.label}`"
        :value="filter.columns?.[index] ?? ''"
        @input="setFilter(index, ($event.target as HTMLInputElement).value)"
        @keydown="onFilterKey($event, shown)"
        @focus="filtering = shown.place"
        @blur="apply"
        @contextmenu.stop
      />
      <div
        class="grid-resizer"
        @pointerdown="grab('resize', shown, $event)"
        @dblclick="grid.columns.fit(shown.column)"
      />
    </div>
  </div>
</template>

<style src="./grid-header.css"></style>
