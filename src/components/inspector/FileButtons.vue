<script setup lang="ts">
import { Download, Upload } from '@lucide/vue'
import { attempt } from '@/stores/notices'
import type { TableStore } from '@/stores/table'
import { loadValue, saveValue } from '../editors/value-file'
import UiButton from '../ui/UiButton.vue'

/** Moves a cell of the current row to and from a file. The slot is for other buttons. */
const { table, column } = defineProps<{
  table: TableStore
  column: number
  canLoad: boolean
  canSave: boolean
}>()

function load(): void {
  void attempt('Could not load the file', async () => {
    const record = table.currentRecord
    const value = await loadValue(
      table.model.columns[column]?.affinity === 'text' ? 'text' : 'blob',
    )
    if (value === undefined) return
    if (table.currentRecord !== record)
      throw new Error('Another row is current now. Pick the file again.')
    await table.setData([{ row: table.current.row, column, value }])
    await table.leaveCell(column)
  })
}

function save(): void {
  void attempt('Could not save the value', () => saveValue(table.model, table.current.row, column))
}
</script>

<template>
  <div v-if="canLoad || canSave" class="file-buttons">
    <slot />
    <UiButton v-if="canLoad" size="small" :icon="Upload" @click="load">Load from file</UiButton>
    <UiButton v-if="canSave" size="small" :icon="Download" @click="save">Save to file</UiButton>
  </div>
</template>

<style scoped>
.file-buttons {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  gap: 6px;
}
</style>
