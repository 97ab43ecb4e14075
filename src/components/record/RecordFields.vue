<script setup lang="ts">
import { FileText, Plus, SearchX } from '@lucide/vue'
import { computed, defineAsyncComponent, ref, useTemplateRef } from 'vue'
import { isFiltered } from '@/components/grid/header/use-typed-filter'
import EmptyState from '@/components/ui/EmptyState.vue'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import UiButton from '@/components/ui/UiButton.vue'
import { matchesKeys } from '@/models/text/keys'
import { attempt } from '@/stores/notices'
import { useAttention } from '@/composables/use-attention'
import type { ModelColumn } from '@/models/rows/model'
import { parentMatch } from '@/models/relations/navigation'
import type { TableStore } from '@/stores/table'
import { useWorkspaceStore } from '@/stores/workspace'
import FormField from './FormField.vue'
import { useShownRow } from './use-shown-row'

/** The current row as labelled fields. The default slot goes under them. */
const { table } = defineProps<{ table: TableStore }>()
const emit = defineEmits<{
  /** Enter was pressed in the last field. */
  finished: []
}>()

const ColumnSettingsDialog = defineAsyncComponent(
  () => import('@/components/editors/ColumnSettingsDialog.vue'),
)

const workspace = useWorkspaceStore()
const root = useTemplateRef('root')
const configuring = ref<number>()

const columns = computed(() =>
  table.model.layout.visible
    .filter((index) => !table.model.hiddenColumns.includes(index))
    .flatMap((index) => table.model.columns[index] ?? []),
)
const { row, isEmpty, rowAt } = useShownRow(table, () => columns.value.map(({ index }) => index))

function lockOf(column: ModelColumn): string | undefined {
  if (!table.isEditable) return table.model.readOnly ?? 'These rows are read-only.'
  if (row.value?.state === 'deleted') {
    return table.isRowDirty(table.current.row)
      ? 'This record is to be deleted.'
      : `This record is no longer in ${table.model.name}.`
  }
  if (column.definition?.isRowid && !column.relation) return 'The database generates this key.'
  return column.readOnly
}

function editableControls(): HTMLElement[] {
  return [...(root.value?.querySelectorAll<HTMLElement>('[data-column]:not([readonly])') ?? [])]
}

function advance(from: number, by: 1 | -1): void {
  const order = columns.value.map(({ index }) => index)
  const onward = (control: HTMLElement): boolean =>
    Math.sign(order.indexOf(Number(control.dataset.column)) - order.indexOf(from)) === by
  const next = editableControls()
    .filter(onward)
    .at(by === 1 ? 0 : -1)
  next?.focus()
  if (next instanceof HTMLInputElement) next.select()
  else if (!next && by === 1) emit('finished')
}

function onFocusIn({ target }: FocusEvent): void {
  const column = target instanceof HTMLElement ? target.dataset.column : undefined
  if (column !== undefined) table.setCurrentColumn(Number(column))
}

function onKeydown(event: KeyboardEvent): void {
  const step = matchesKeys(event, 'PageDown') ? 'next' : matchesKeys(event, 'PageUp') && 'previous'
  if (!step || event.defaultPrevented || !(event.target instanceof HTMLInputElement)) return
  event.preventDefault()
  void attempt('Could not move to that record', table[step])
}

async function follow({ relation }: ModelColumn): Promise<void> {
  if (!relation) return
  await attempt(`Could not open ${relation.parent.name}`, async () => {
    const match = await parentMatch(table.model, table.model.current.row, relation)
    if (!match) throw new Error('The parent row has not been submitted yet.')
    workspace.openTable(relation.parent, { view: 'form', match })
  })
}

/** Goes to a column's field, or else to the first that takes a value. */
function focus(column?: number): void {
  const fieldOf = (selector: string): HTMLElement | null | undefined =>
    root.value?.querySelector<HTMLElement>(selector)
  const control =
    fieldOf(`[data-column="${column}"]`) ??
    editableControls().find(
      ({ dataset }) => !table.model.columns[Number(dataset.column)]?.madeKey,
    ) ??
    fieldOf('[data-column], button')
  const wasElsewhere = document.activeElement !== control
  control?.focus()
  if (wasElsewhere && column !== undefined && control instanceof HTMLInputElement) control.select()
}

const insertRow = (): unknown => attempt('Could not add a record', table.insertRow)

useAttention(table, ({ column }) => focus(column === 'first' ? undefined : column))

defineExpose({ focus: () => focus() })
</script>

<template>
  <div
    ref="root"
    class="record-fields"
    :aria-busy="!isEmpty && !table.currentRecord"
    @focusin="onFocusIn"
  >
    <ErrorAlert :error="table.model.filterError" title="The filter is not in force" />
    <template v-if="row">
      <div class="fields" :class="row.state" role="group" aria-label="Record" @keydown="onKeydown">
        <FormField
          v-for="(column, place) in columns"
          :key="`${column.index} ${column.name}`"
          :table
          :column
          :settings="table.model.layout.settings(column.index)"
          :row-id="rowAt(place)?.id"
          :cell="rowAt(place)?.cells[column.index]"
          :dirty="table.isCellDirty(table.current.row, column.index)"
          :locked="lockOf(column)"
          :failure="row.failure?.columns.includes(column.index) ? row.failure.reason : undefined"
          @advance="advance(column.index, $event)"
          @follow="follow(column)"
          @configure="configuring = column.index"
        />
      </div>
      <slot />
    </template>
    <EmptyState
      v-else-if="isEmpty && isFiltered(table.model.filter)"
      :icon="SearchX"
      title="No record matches"
      message="The form follows the grid's search and filters."
    />
    <EmptyState
      v-else-if="isEmpty"
      :icon="FileText"
      :title="`${table.model.name} has no records yet`"
    >
      <UiButton v-if="table.isEditable" :icon="Plus" @click="insertRow">Add a record</UiButton>
    </EmptyState>
    <p v-else-if="!table.model.error" class="muted">Loading…</p>
    <ColumnSettingsDialog
      v-if="configuring !== undefined"
      :model="table.model"
      :column="configuring"
      @close="configuring = undefined"
    />
  </div>
</template>

<style scoped>
.record-fields {
  display: flex;
  flex: 1 1 auto;
  flex-direction: column;
  gap: var(--space-5);
  min-height: 0;
  padding: var(--space-3) var(--space-4) var(--space-4);
  overflow: auto;
}

.fields {
  display: grid;
  flex: none;
  grid-template-columns: repeat(auto-fit, minmax(min(var(--field-width, 240px), 100%), 1fr));
  align-items: start;
  gap: var(--space-3) var(--space-4);
}

.deleted :deep(.control) {
  color: var(--deleted);
  text-decoration: line-through;
}
</style>
