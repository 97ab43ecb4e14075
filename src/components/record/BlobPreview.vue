<script setup lang="ts">
import { computed } from 'vue'
import FileButtons from '@/components/inspector/FileButtons.vue'
import ImageView from '@/components/inspector/ImageView.vue'
import { useWholeValue } from '@/components/inspector/use-whole-value'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import { imageType } from '@/sql/column-formats/blobs/image-type'
import { isClipped } from '@/sql/value'
import type { TableStore } from '@/stores/table'

const { table, column } = defineProps<{
  table: TableStore
  column: number
  label: string
  readonly: boolean
}>()

/** Stepping through records does not fetch more than this for each; the inspector shows any size. */
const MAX_PREVIEW_BYTES = 16_000_000

const { cell, value, error } = useWholeValue(table, () => column, MAX_PREVIEW_BYTES)
const bytes = computed(() => (value.value instanceof Uint8Array ? value.value : undefined))
const type = computed(() => bytes.value && imageType(bytes.value))
</script>

<template>
  <ImageView v-if="bytes && type" class="preview" :bytes :type :label />
  <ErrorAlert :error title="Could not read the value" />
  <FileButtons
    :table
    :column
    :can-load="!readonly"
    :can-save="bytes !== undefined || isClipped(cell)"
  />
</template>

<style scoped>
.preview {
  max-height: 160px;
}
</style>
