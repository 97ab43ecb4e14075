<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import type { Connection } from '@/client/connection'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import UiDialog from '@/components/ui/UiDialog.vue'
import { useTableInfo } from '@/composables/use-table-info'
import { toggled } from '@/models/designer/draft-edits'
import { tableNames } from '@/models/designer/table-names'
import { freeName } from '@/sql/ddl/names'
import type { SchemaChange } from '@/sql/design/plan'
import { indexText, type IndexDraft } from '@/sql/design/templates'
import type { TableRef } from '@/sql/schema'
import EditorFooter from './EditorFooter.vue'

const { connection, table, draft } = defineProps<{
  connection: Connection
  table?: TableRef
  draft?: IndexDraft
}>()
const emit = defineEmits<{ close: []; edit: [draft: IndexDraft]; review: [change: SchemaChange] }>()

const schema = table?.schema ?? 'main'
const tables = tableNames(connection, schema)
const owner = ref(draft?.table ?? table?.name ?? tables[0])
const { info, job } = useTableInfo(
  () => connection,
  () => (owner.value === undefined ? undefined : { schema, name: owner.value }),
)
const name = ref(draft?.name ?? '')
const unique = ref(draft?.unique ?? false)
const where = ref(draft?.where ?? '')
const ticked = ref(draft?.columns.map((column) => column.name) ?? [])
const descending = ref(
  draft?.columns.filter((each) => each.descending).map((each) => each.name) ?? [],
)
watch(owner, () => (ticked.value = []))

const entered = computed<IndexDraft>(() => ({
  name: name.value,
  table: owner.value ?? '',
  unique: unique.value,
  columns: ticked.value.map((name) => ({ name, descending: descending.value.includes(name) })),
  where: where.value,
}))
watch(entered, (index) => emit('edit', index))

/** A column that was ticked before a reload may be gone, and then cannot be unticked. */
watch(info, (table) => {
  const kept = ticked.value.filter((name) => table?.columns.some((each) => each.name === name))
  if (table && kept.length < ticked.value.length) ticked.value = kept
})

const suggestion = computed(() =>
  freeName(
    [owner.value, ...ticked.value, 'index'].join('_'),
    connection.objects.map((object) => object.name),
  ),
)

function review(): void {
  const sql = indexText({ ...entered.value, name: name.value.trim() || suggestion.value })
  emit('review', { kind: 'define', schema, sql })
}
</script>

<template>
  <UiDialog title="New index" @close="emit('close')">
    <p v-if="tables.length === 0" class="muted">An index needs a table. Create one first.</p>
    <template v-else>
      <label class="field">
        <span>Table</span>
        <select v-model="owner">
          <option v-for="each in tables" :key="each" :value="each">{{ each }}</option>
        </select>
      </label>
      <ErrorAlert :error="job.error" title="Could not read the table" />
      <fieldset class="index-columns">
        <legend class="muted">Columns, in the order in which you tick them</legend>
        <div v-for="column in info?.columns" :key="column.name">
          <label>
            <input
              type="checkbox"
              :checked="ticked.includes(column.name)"
              @change="ticked = toggled(ticked, column.name)"
            />{{ column.name }}
          </label>
          <template v-if="ticked.includes(column.name)">
            <span class="badge">{{ ticked.indexOf(column.name) + 1 }}</span>
            <span class="spacer" />
            <label class="muted">
              <input
                v-model="descending"
                type="checkbox"
                :value="column.name"
                :aria-label="`Descending by ${column.name}`"
              />Descending
            </label>
          </template>
        </div>
      </fieldset>
      <label class="field">
        <span>Name</span>
        <input v-model="name" :placeholder="suggestion" spellcheck="false" />
      </label>
      <label class="field">
        <span>Only rows where (optional)</span>
        <input v-model="where" class="mono" spellcheck="false" />
      </label>
      <label><input v-model="unique" type="checkbox" />Unique</label>
    </template>
    <template #footer>
      <EditorFooter :incomplete="ticked.length === 0" @close="emit('close')" @review="review" />
    </template>
  </UiDialog>
</template>

<style scoped>
.index-columns {
  max-height: 220px;
  overflow: auto;
}

.index-columns legend {
  margin-bottom: var(--space-1);
  font-size: var(--text-sm);
  font-weight: 500;
}

.index-columns > div {
  display: flex;
  align-items: center;
  gap: var(--space-2);
  padding-inline: 3px;
}
</style>
