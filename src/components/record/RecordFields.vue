<script setup lang="ts">
import { FileText, Plus, SearchX } from '@lucide/vue'
import { computed, defineAsyncComponent, nextTick, ref, useTemplateRef, watch } from 'vue'
import { isFiltered } from '@/components/grid/header/use-typed-filter'
import EmptyState from '@/components/ui/EmptyState.vue'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import UiButton from '@/components/ui/UiButton.vue'
import { matchesKeys } from '@/models/text/keys'
import { attempt } from '@/stores/notices'
import { useObserved } from '@/composables/use-observed'
import { useTabPresence } from '@/composables/use-tab-presence'
import { isNewRowId } from '@/models/editing/overlay'
import type { Model, ModelColumn } from '@/models/rows/model'
import { parentMatch } from '@/models/relations/navigation'
import { useWorkspaceStore } from '@/stores/workspace'
import FormField from './FormField.vue'
import { goToRecord } from './record-steps'
import { useShownRow } from './use-shown-row'

/** The current row as labelled fields. The default slot goes under them. */
const props = defineProps<{ model: Model; hiddenColumns?: readonly number[] }>()
const emit = defineEmits<{
  add: []
  /** Enter was pressed in the last field. */
  finished: []
}>()

const ColumnSettingsDialog = defineAsyncComponent(
  () => import('@/components/editors/ColumnSettingsDialog.vue'),
)

const workspace = useWorkspaceStore()
const { active } = useTabPresence()
const rows = useObserved(() => props.model)
const root = useTemplateRef('root')
const configuring = ref<number>()

const columns = computed(() =>
  rows.value.layout.visible
    .filter((index) => !props.hiddenColumns?.includes(index))
    .flatMap((index) => rows.value.columns[index] ?? []),
)
const { row, isEmpty, rowAt } = useShownRow(rows, () => columns.value.map(({ index }) => index))
const fetched = computed(() => rows.value.row(rows.value.current.row))

function lockOf(column: ModelColumn): string | undefined {
  if (!props.model.editing) return props.model.readOnly ?? 'These rows are read-only.'
  if (row.value?.state === 'deleted') return 'This record is to be deleted.'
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
  if (column !== undefined) props.model.setCurrent(props.model.current.row, Number(column))
}

function onKeydown(event: KeyboardEvent): void {
  const step = matchesKeys(event, 'PageDown') ? 'next' : matchesKeys(event, 'PageUp') && 'previous'
  if (!step || event.defaultPrevented || !(event.target instanceof HTMLInputElement)) return
  event.preventDefault()
  void goToRecord(props.model, step)
}

async function follow({ relation }: ModelColumn): Promise<void> {
  if (!relation) return
  await attempt(`Could not open ${relation.parent.name}`, async () => {
    const match = await parentMatch(props.model, props.model.current.row, relation)
    if (!match) throw new Error('The parent row has not been submitted yet.')
    workspace.openTable(relation.parent, { view: 'form', match })
  })
}

function focus(): void {
  const first =
    editableControls()[0] ?? root.value?.querySelector<HTMLElement>('[data-column], button')
  first?.focus()
}

// Whichever button or key added a record, it is ready to be typed into.
let added: string | undefined
watch(
  () => rows.value.row(rows.value.rowCount - 1)?.id,
  (last, before = '') =>
    (added = last && isNewRowId(last) && (!isNewRowId(before) || last > before) ? last : undefined),
)
watch(
  () => row.value?.id,
  (id) => {
    if (active.value && id !== undefined && id === added) focus()
    added = undefined
  },
  { flush: 'post' },
)

// The fields go with the last record, and must not take the focus with them.
watch(isEmpty, async (empty) => {
  if (!empty || !root.value?.contains(document.activeElement)) return
  await nextTick()
  focus()
})

defineExpose({ focus })
</script>

<template>
  <div ref="root" class="record-fields" :aria-busy="!isEmpty && !fetched" @focusin="onFocusIn">
    <ErrorAlert :error="rows.filterError" title="The filter is not in force" />
    <template v-if="row">
      <div class="fields" :class="row.state" role="group" aria-label="Record" @keydown="onKeydown">
        <FormField
          v-for="(column, place) in columns"
          :key="`${column.index} ${column.name}`"
          :model
          :column
          :settings="rows.layout.settings(column.index)"
          :row-id="rowAt(place)?.id"
          :cell="rowAt(place)?.cells[column.index]"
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
      v-else-if="isEmpty && isFiltered(rows.filter)"
      :icon="SearchX"
      title="No record matches"
      message="The form follows the grid's search and filters."
    />
    <EmptyState v-else-if="isEmpty" :icon="FileText" :title="`${model.name} has no records yet`">
      <UiButton v-if="rows.editing" :icon="Plus" @click="emit('add')">Add a record</UiButton>
    </EmptyState>
    <p v-else-if="!rows.error" class="muted">Loading…</p>
    <ColumnSettingsDialog
      v-if="configuring !== undefined"
      :model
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
