<script setup lang="ts">
import { Braces } from '@lucide/vue'
import { computed, shallowRef } from 'vue'
import { editableJson, type EditableJson } from '@/models/inspector/editable-json'
import type { ModelColumn } from '@/models/rows/model'
import type { Value } from '@/sql/value'
import type { TableStore } from '@/stores/table'
import UiButton from '../ui/UiButton.vue'
import JsonDialog from './JsonDialog.vue'

/** Offers room to edit the current cell, where it holds JSON in any form. */
const { table, column, value } = defineProps<{
  table: TableStore
  column: ModelColumn
  value: Value | undefined
}>()

const json = computed(() => (value === undefined ? undefined : editableJson(value, column)))
const editing = shallowRef<{ json: EditableJson; keep(value: Value): Promise<void> }>()

function edit(opened: EditableJson): void {
  const [record, { index }] = [table.currentRecord, column]
  async function keep(next: Value): Promise<void> {
    if (table.currentRecord !== record)
      throw new Error('Another row is current now. Copy your text, and open the cell again.')
    await table.setData([{ row: table.current.row, column: index, value: next }])
    await table.leaveCell(index)
  }
  editing.value = { json: opened, keep }
}
</script>

<template>
  <UiButton v-if="json" size="small" :icon="Braces" @click="edit(json)">Edit JSON</UiButton>
  <JsonDialog v-if="editing" v-bind="editing" :label="column.label" @close="editing = undefined" />
</template>
