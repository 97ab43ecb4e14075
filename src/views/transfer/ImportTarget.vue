<script setup lang="ts">
import { computed } from 'vue'
import { tableId } from '@/sql/schema'
import { useConnectionsStore } from '@/stores/connections'
import { DUPLICATES } from './import-options'
import SelectField from './SelectField.vue'
import type { ImportDraft } from './use-import-draft'

const { draft, name } = defineProps<{ draft: ImportDraft; name: string | undefined }>()

const tables = (useConnectionsStore().active?.objects ?? [])
  .filter(({ kind, missingModule }) => kind === 'table' || (kind === 'virtual' && !missingModule))
  .map(({ schema, name }) => ({ schema, name }))
const options = [
  ['', 'New table'] as const,
  ...tables.map(
    (t) => [tableId(t), t.schema === 'main' ? t.name : `${t.schema}.${t.name}`] as const,
  ),
]

const into = computed({
  get: () => (draft.choices.into ? tableId(draft.choices.into) : ''),
  set: (id) => draft.setTarget(tables.find((table) => tableId(table) === id)),
})
const tableName = computed({
  get: () => draft.choices.name ?? name ?? draft.preview?.name ?? '',
  set: (typed) => draft.choose({ name: typed }),
})
</script>

<template>
  <SelectField v-if="tables.length > 0" v-model="into" label="Into" :options="options" />
  <SelectField
    v-if="into"
    label="On a duplicate key"
    :options="DUPLICATES"
    :model-value="draft.choices.duplicates ?? 'stop'"
    @update:model-value="draft.choose({ duplicates: $event })"
  />
  <label v-else class="field">
    <span>Table name</span>
    <input v-model="tableName" spellcheck="false" autocomplete="off" />
  </label>
</template>
