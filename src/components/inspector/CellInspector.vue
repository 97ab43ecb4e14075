<script setup lang="ts">
import { ScanSearch } from '@lucide/vue'
import { computed } from 'vue'
import { formatBytes, plural } from '@/sql/quantities'
import { displayValue } from '@/models/editors/display-cell'
import { isNumber } from '@/sql/column-formats/evidence'
import { isDeferred } from '@/sql/edit'
import type { Match } from '@/sql/row-query'
import type { TableRef } from '@/sql/schema'
import { isClipped, storageClass } from '@/sql/value'
import type { TableStore } from '@/stores/table'
import ReferringRows from '../relations/ReferringRows.vue'
import EmptyState from '../ui/EmptyState.vue'
import ErrorAlert from '../ui/ErrorAlert.vue'
import EditJson from './EditJson.vue'
import FileButtons from './FileButtons.vue'
import { useWholeValue } from './use-whole-value'
import ValueViewer from './ValueViewer.vue'

const { table } = defineProps<{ table: TableStore }>()
defineEmits<{ follow: [table: TableRef, match: Match] }>()

const column = computed(() => table.model.columns[table.current.column])
const { cell, value, error } = useWholeValue(table, () => table.current.column)

const content = computed(() => {
  const whole = value.value
  if (whole === undefined || whole === null || whole === '' || isDeferred(whole)) return undefined
  return whole instanceof Uint8Array && whole.length === 0 ? undefined : whole
})

const facts = computed(() => {
  const held = value.value ?? cell.value
  if (held === undefined || held === null || isDeferred(held)) return ''
  const name = storageClass(held).toUpperCase()
  if (isClipped(held)) return `${name} · ${formatBytes(held.bytes)}`
  if (held instanceof Uint8Array) return `${name} · ${formatBytes(held.length)}`
  return typeof held === 'string' ? `${name} · ${plural(held.length, 'character')}` : name
})

/** What the format makes of a number, which the viewer below shows as it is stored. */
const meaning = computed(() => {
  const { format } = column.value ?? {}
  const held = value.value
  if (!format || !isNumber(held) || !format.show?.(held)) return undefined
  const text = (format.isTime && format.text?.(held)) || displayValue(held, format).text
  return `${text} · ${format.label}`
})

const isLong = computed(
  () => typeof content.value === 'string' || content.value instanceof Uint8Array,
)
const canLoad = computed(() => {
  const { readOnly, affinity, relation } = column.value ?? {}
  const suits = affinity === 'blob' || affinity === 'text' || content.value instanceof Uint8Array
  return table.isEditable && !readOnly && !relation && suits
})
</script>

<template>
  <aside class="cell-inspector" aria-label="Inspector">
    <template v-if="column && cell !== undefined">
      <div class="heading">
        <strong class="truncate">{{ column.label }}</strong>
        <span class="muted">{{ facts }}</span>
      </div>
      <p v-if="meaning" class="meaning">{{ meaning }}</p>
      <div class="content">
        <ErrorAlert v-if="error" :error title="Could not read the value" />
        <ValueViewer
          v-else-if="content !== undefined"
          :value="content"
          :label="column.label"
          :format="column.format"
        />
        <p v-else class="absent muted">
          {{ value === undefined ? 'Loading…' : displayValue(value).text }}
        </p>
      </div>
      <FileButtons class="files" :table :column="column.index" :can-load :can-save="isLong">
        <EditJson v-if="table.isEditable && !column.readOnly" :table :column :value="content" />
      </FileButtons>
      <ReferringRows
        class="related"
        :table
        @follow="(child, match) => $emit('follow', child, match)"
      />
    </template>
    <EmptyState v-else :icon="ScanSearch" title="No cell" message="Pick a cell to see all of it." />
  </aside>
</template>

<style scoped>
.cell-inspector,
.content {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}

.cell-inspector {
  overflow: auto;
  background: var(--bg-subtle);
}

.content {
  min-height: 96px;
}

.heading {
  display: flex;
  flex: none;
  align-items: baseline;
  justify-content: space-between;
  gap: var(--space-2);
  padding: var(--space-2) var(--space-3);
}

.heading span {
  flex: none;
  font-size: var(--text-sm);
}

.meaning {
  padding: 0 var(--space-3) var(--space-2);
}

.absent {
  padding-inline: var(--space-3);
  font-style: italic;
}

.files {
  padding: var(--space-2) var(--space-3);
}

.related {
  flex: none;
  max-height: 40%;
  padding: var(--space-2) var(--space-3);
  overflow: auto;
  border-top: 1px solid var(--border);
}
</style>
