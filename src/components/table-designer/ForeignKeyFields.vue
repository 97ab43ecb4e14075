<script setup lang="ts">
import { ArrowRight } from '@lucide/vue'
import { computed } from 'vue'
import type { Connection } from '@/client/connection'
import { useTableInfo } from '@/composables/use-table-info'
import { tableNames } from '@/models/designer/table-names'
import { hasName } from '@/sql/ddl/names'
import { FOREIGN_KEY_ACTIONS } from '@/sql/ddl/parse-constraint'
import type { ForeignKeyDraft, TableDraft } from '@/sql/design/table-draft'
import { sameName } from '@/sql/quote'
import ColumnPicker from './ColumnPicker.vue'

/** `own` is the key's own table, which may not exist yet and can still be its parent. */
const { connection, schema, own } = defineProps<{
  connection: Connection
  schema: string
  own: TableDraft
}>()
const key = defineModel<ForeignKeyDraft>({ required: true })

const EVENTS = { onDelete: 'On delete', onUpdate: 'On update' } as const

const tables = computed(() => [...new Set([...tableNames(connection, schema), own.name])])
const parent = computed(() => tables.value.find((name) => sameName(name, key.value.parent)))
const { info } = useTableInfo(
  () => connection,
  () => (parent.value && parent.value !== own.name ? { schema, name: parent.value } : undefined),
)

/** A column that the key names stays listed even if the parent lacks it. */
const columns = computed(() => {
  const real = (parent.value === own.name ? own : info.value)?.columns ?? []
  const names = real.map((column) => column.name)
  const missing = key.value.parentColumns.filter((name) => !hasName(names, name))
  return [...names, ...missing].map((name, id) => ({ id, name }))
})
const chosen = computed({
  get: (): readonly number[] =>
    key.value.parentColumns.map((name) => columns.value.findIndex((c) => sameName(c.name, name))),
  set: (ids) => edit({ parentColumns: ids.flatMap((id) => columns.value[id]?.name ?? []) }),
})

function edit(fields: Partial<ForeignKeyDraft>): void {
  key.value = { ...key.value, ...fields }
}

function valueOf(event: Event): string {
  return (event.target as HTMLSelectElement).value
}
</script>

<template>
  <ArrowRight class="muted" />
  <select
    :value="parent ?? key.parent"
    aria-label="Parent table"
    @change="edit({ parent: valueOf($event), parentColumns: [] })"
  >
    <option v-if="parent === undefined" :value="key.parent" disabled>
      {{ key.parent ? `${key.parent} (missing)` : 'Choose a table' }}
    </option>
    <option v-for="name in tables" :key="name" :value="name">{{ name }}</option>
  </select>
  <ColumnPicker v-model="chosen" :columns="columns" label="Parent columns" none="primary key" />
  <span class="spacer" />
  <label v-for="(label, event) in EVENTS" :key="event" class="action">
    <span class="muted">{{ label }}</span>
    <select :value="key[event]" @change="edit({ [event]: valueOf($event) })">
      <option v-for="action in FOREIGN_KEY_ACTIONS" :key="action" :value="action">
        {{ action.toLowerCase() }}
      </option>
    </select>
  </label>
  <label class="action muted" title="Checked at the commit, and not after each statement">
    <input type="checkbox" :checked="key.deferred" @change="edit({ deferred: !key.deferred })" />
    Deferred
  </label>
</template>

<style scoped>
select {
  max-width: 150px;
}

.action {
  display: inline-flex;
  align-items: center;
  gap: var(--space-1);
  font-size: var(--text-sm);
}
</style>
