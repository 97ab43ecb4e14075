<script setup lang="ts">
import { computed } from 'vue'
import BlobCaption from '@/components/inspector/BlobCaption.vue'
import FileButtons from '@/components/inspector/FileButtons.vue'
import ImageView from '@/components/inspector/ImageView.vue'
import { useOpenedBlob } from '@/components/inspector/use-opened-blob'
import { useWholeValue } from '@/components/inspector/use-whole-value'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import { shownText } from '@/models/editors/text-patch'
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
/** More than fits in the lines that are shown. */
const EXCERPT = 1000

const { cell, value, error } = useWholeValue(table, () => column, MAX_PREVIEW_BYTES)
const bytes = computed(() => (value.value instanceof Uint8Array ? value.value : undefined))
const opened = useOpenedBlob(
  () => bytes.value,
  () => table.model.columns[column]?.format,
)
const content = computed(() => opened.value?.content)
</script>

<template>
  <template v-if="bytes && opened">
    <BlobCaption :blob="bytes" :opened />
    <ImageView
      v-if="content?.kind === 'image'"
      class="preview"
      :bytes="opened.bytes"
      :type="content.type"
      :label
    />
    <p v-else-if="content && 'text' in content" class="excerpt" dir="auto">
      {{ shownText(content.text.slice(0, EXCERPT)) }}
    </p>
  </template>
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

.excerpt {
  display: -webkit-box;
  overflow: hidden;
  white-space: pre-wrap;
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 4;
}
</style>
