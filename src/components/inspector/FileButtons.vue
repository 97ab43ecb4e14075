<script setup lang="ts">
import { Download, Upload } from '@lucide/vue'
import { attempt } from '@/stores/notices'
import type { Model } from '@/models/rows/model'
import { loadValue, saveValue } from '../editors/value-file'
import UiButton from '../ui/UiButton.vue'

/** Moves a cell of the current row to and from a file. */
const { model, column } = defineProps<{
  model: Model
  column: number
  canLoad: boolean
  canSave: boolean
}>()

function load(): void {
  void attempt('Could not load the file', async () => {
    const { row } = model.current
    const id = model.row(row)?.id
    const value = await loadValue(model.columns[column]?.affinity === 'text' ? 'text' : 'blob')
    if (value === undefined) return
    if (model.row(row)?.id !== id) throw new Error('The row moved meanwhile. Pick the file again.')
    await model.editing?.setCells([{ row, column, value }])
  })
}

function save(): void {
  void attempt('Could not save the value', () => saveValue(model, model.current.row, column))
}
</script>

<template>
  <div v-if="canLoad || canSave" class="file-buttons">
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
