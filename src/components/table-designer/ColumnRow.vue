<script setup lang="ts">
import { ArrowDown, ArrowUp, ChevronDown, ChevronRight, Trash2 } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { Connection } from '@/client/connection'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import UiMenu from '@/components/ui/UiMenu.vue'
import { affinityOf } from '@/sql/affinity'
import type { ColumnFormat } from '@/sql/column-formats/column-format'
import { same, type ColumnDraft } from '@/sql/design/table-draft'
import ColumnDetails from './ColumnDetails.vue'
import DefaultField from './DefaultField.vue'

const { column, saved, parent } = defineProps<{
  connection: Connection
  column: ColumnDraft
  format?: ColumnFormat
  strict: boolean
  /** Absent in a new table, where nothing is marked. */
  saved?: ColumnDraft | 'new'
  keyPosition: number
  compositeKey: boolean
  parent?: string
  first: boolean
  last: boolean
}>()
const emit = defineEmits<{
  edit: [fields: Partial<ColumnDraft>]
  toggleKey: []
  move: [by: number]
  remove: []
}>()

const TYPES = ['INTEGER', 'TEXT', 'REAL', 'BLOB', 'NUMERIC', 'BOOLEAN', 'DATE', 'DATETIME', 'ANY']
const typeMenu = TYPES.map((type) => ({ label: type, run: () => emit('edit', { type }) }))

const expanded = ref(false)
const state = computed(() => (saved === 'new' ? saved : saved && !same(saved, column) && 'changed'))
const extras = computed(() =>
  [
    parent && `→ ${parent}`,
    column.generated && 'generated',
    column.check && 'check',
    column.collation,
  ].filter(Boolean),
)

function typed(field: 'name' | 'type', event: Event): void {
  emit('edit', { [field]: (event.target as HTMLInputElement).value })
}
</script>

<template>
  <tbody :class="state">
    <tr>
      <td class="name">
        <input
          :value="column.name"
          :aria-label="`Name of ${column.name}`"
          spellcheck="false"
          @input="typed('name', $event)"
        />
      </td>
      <td>
        <div class="type">
          <input
            class="mono"
            type="text"
            :value="column.type"
            :aria-label="`Type of ${column.name}`"
            spellcheck="false"
            @input="typed('type', $event)"
          />
          <UiMenu :items="typeMenu" align="end">
            <UiIconButton :icon="ChevronDown" :label="`Common types for ${column.name}`" />
          </UiMenu>
        </div>
      </td>
      <td class="flag">
        <input
          type="checkbox"
          :checked="keyPosition >= 0"
          :aria-label="`${column.name} is in the primary key`"
          @change="emit('toggleKey')"
        />
        <span v-if="compositeKey && keyPosition >= 0" class="rank muted">{{
          keyPosition + 1
        }}</span>
      </td>
      <td class="flag">
        <input
          type="checkbox"
          :checked="column.notNull"
          :aria-label="`${column.name} is not null`"
          @change="emit('edit', { notNull: !column.notNull })"
        />
      </td>
      <td class="flag">
        <input
          type="checkbox"
          :checked="column.unique"
          :aria-label="`${column.name} is unique`"
          @change="emit('edit', { unique: !column.unique })"
        />
      </td>
      <td class="default">
        <DefaultField
          :model-value="column.defaultSql"
          :connection="connection"
          :name="column.name"
          :affinity="affinityOf(column.type.trim(), strict)"
          :format
          :saved="typeof saved === 'object' ? saved.defaultSql : ''"
          @update:model-value="emit('edit', { defaultSql: $event })"
        />
      </td>
      <td>
        <div class="extras">
          <UiIconButton
            :icon="expanded ? ChevronDown : ChevronRight"
            :label="`More about ${column.name}`"
            :aria-expanded="expanded"
            @click="expanded = !expanded"
          />
          <span v-for="(extra, index) in extras" :key="index" class="badge">{{ extra }}</span>
          <span v-if="state" class="badge state">{{ state }}</span>
        </div>
      </td>
      <td class="sheet-tight">
        <UiIconButton
          :icon="ArrowUp"
          :label="`Move ${column.name} up`"
          :aria-disabled="first"
          @click="emit('move', -1)"
        />
        <UiIconButton
          :icon="ArrowDown"
          :label="`Move ${column.name} down`"
          :aria-disabled="last"
          @click="emit('move', 1)"
        />
        <UiIconButton
          :icon="Trash2"
          :label="`Drop ${column.name}`"
          :disabled="first && last"
          @click="emit('remove')"
        />
      </td>
    </tr>
    <tr v-if="expanded">
      <td colspan="8" class="details">
        <ColumnDetails :column="column" @edit="emit('edit', $event)" />
      </td>
    </tr>
  </tbody>
</template>

<style scoped>
td {
  padding: 2px;
}

td > :deep(input:not([type='checkbox'])),
.type > input {
  width: 100%;
  min-width: 120px;
  padding-inline: 5px;
}

/* A page of bordered fields is noisy, so a row shows its borders when it is pointed at. */
tr:not(:hover, :focus-within) :deep(input:not([type='checkbox'])) {
  border-color: transparent;
  background: none;
}

/* A default has room for a date and its time. */
td.default > :deep(input:not([type='checkbox'])) {
  min-width: 170px;
}

.name input {
  font-weight: 500;
}

.type,
.extras {
  display: flex;
  align-items: center;
  gap: var(--space-1);
}

.flag {
  position: relative;
  line-height: 0;
  text-align: center;
}

.rank {
  position: absolute;
  top: 50%;
  margin-left: var(--space-1);
  font-size: var(--text-xs);
}

.sheet-tight {
  line-height: 0;
}

.details {
  padding: var(--space-2) var(--space-2) var(--space-3);
  background: var(--bg-subtle);
}

.changed .state {
  background: var(--changed-bg);
  color: var(--changed);
}

.new .state {
  background: var(--new-bg);
  color: var(--new);
}

.changed .name {
  box-shadow: inset 2px 0 var(--changed);
}

.new .name {
  box-shadow: inset 2px 0 var(--new);
}
</style>
