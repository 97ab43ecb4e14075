<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { computed, nextTick, useTemplateRef } from 'vue'
import type { Connection } from '@/client/connection'
import UiButton from '@/components/ui/UiButton.vue'
import { recoverFocus } from '@/composables/use-focus-recovery'
import { formatOfNew } from '@/models/designer/default-input'
import {
  addColumn,
  moveColumn,
  removeColumn,
  setColumn,
  togglePrimaryKey,
} from '@/models/designer/draft-edits'
import { affinityOf } from '@/sql/affinity'
import type { ColumnFormat } from '@/sql/column-formats/column-format'
import { droppedColumns, type ColumnDraft, type TableDraft } from '@/sql/design/table-draft'
import { useSettingsStore } from '@/stores/settings'
import { tableNamesOf, useTableFormats } from '@/stores/use-table-formats'
import ColumnRow from './ColumnRow.vue'

const { connection, schema, saved } = defineProps<{
  connection: Connection
  schema: string
  saved?: TableDraft
}>()
const draft = defineModel<TableDraft>({ required: true })

const table = useTemplateRef('table')
const dropped = computed(() => (saved ? droppedColumns(saved, draft.value) : []))

const savedFormat = useTableFormats(connection, () => saved && { schema, name: saved.name })
const settings = useSettingsStore()
const tables = computed(() => tableNamesOf(connection, schema))

/** A column keeps its format while it stores values as it did. */
function formatOf({ id, name, type }: ColumnDraft): ColumnFormat | undefined {
  const affinity = affinityOf(type.trim(), draft.value.strict)
  const before = saved?.columns[id]
  if (before && affinityOf(before.type, saved?.strict) === affinity) return savedFormat(before.name)
  const column = { name, declaredType: type.trim(), affinity, tables: tables.value }
  return formatOfNew(column, { localTime: settings.localTime, storedValues: settings.storedValues })
}

function parentOf(id: number): string | undefined {
  const keys = draft.value.constraints.filter((each) => each.kind === 'foreign key')
  return keys.find((key) => key.columns.includes(id))?.parent
}

async function focusName(position: number): Promise<void> {
  await nextTick()
  const body = table.value?.tBodies[Math.min(position, draft.value.columns.length - 1)]
  const input = body?.querySelector('input')
  input?.focus()
  input?.select()
}

function add(): void {
  const position = draft.value.columns.length
  draft.value = addColumn(draft.value)
  void focusName(position)
}

function remove(id: number, position: number): void {
  draft.value = removeColumn(draft.value, id)
  void focusName(position)
}

/** Moving an element takes the focus from it. */
async function move(id: number, by: number): Promise<void> {
  const focused = document.activeElement
  draft.value = moveColumn(draft.value, id, by)
  await nextTick()
  recoverFocus(focused)
}
</script>

<template>
  <div class="sheet-section">
    <div class="sheet-heading">
      <h2>Columns</h2>
      <span class="badge">{{ draft.columns.length }}</span>
      <span class="spacer" />
      <UiButton size="small" :icon="Plus" @click="add">Add column</UiButton>
    </div>
    <div class="sheet-frame" role="group" tabindex="0" aria-label="Columns">
      <table ref="table">
        <thead>
          <tr>
            <th>Name</th>
            <th>Type</th>
            <th class="flag">Primary key</th>
            <th class="flag">Not null</th>
            <th class="flag">Unique</th>
            <th>Default</th>
            <th>More</th>
            <th><span class="visually-hidden">Move or drop</span></th>
          </tr>
        </thead>
        <ColumnRow
          v-for="(column, position) in draft.columns"
          :key="column.id"
          :connection="connection"
          :column="column"
          :format="formatOf(column)"
          :strict="draft.strict"
          :saved="saved && (saved.columns[column.id] ?? 'new')"
          :key-position="draft.primaryKey.indexOf(column.id)"
          :composite-key="draft.primaryKey.length > 1"
          :parent="parentOf(column.id)"
          :first="position === 0"
          :last="position === draft.columns.length - 1"
          @edit="draft = setColumn(draft, column.id, $event)"
          @toggle-key="draft = togglePrimaryKey(draft, column.id)"
          @move="move(column.id, $event)"
          @remove="remove(column.id, position)"
        />
      </table>
    </div>
    <p v-if="dropped.length > 0" class="dropped">To be dropped: {{ dropped.join(', ') }}</p>
  </div>
</template>

<style scoped>
.flag {
  width: 1%;
  text-align: center;
}

.dropped {
  color: var(--deleted);
}
</style>
