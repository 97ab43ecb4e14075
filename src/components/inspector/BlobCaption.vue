<script setup lang="ts">
import { computed } from 'vue'
import type { OpenedBlob } from '@/sql/column-formats/blobs/open-blob'
import { formatBytes } from '@/sql/quantities'

/** Says what a blob holds, from the outside in, and why it could not be read further. */
const { blob, opened } = defineProps<{ blob: Uint8Array; opened: OpenedBlob }>()

const layers = computed(() => {
  const { titles, bytes, content } = opened
  const isPacked = bytes !== blob
  const text = [...titles, ...(isPacked && !content ? ['bytes'] : [])].join(' → ')
  return isPacked ? `${text}, ${formatBytes(bytes.length)}` : text
})
</script>

<template>
  <div v-if="layers || opened.problem" class="blob-caption">
    <p v-if="layers">Read as {{ layers }}</p>
    <p v-if="opened.problem">{{ opened.problem }}</p>
  </div>
</template>

<style scoped>
.blob-caption {
  flex: none;
  color: var(--text-muted);
  font-size: var(--text-sm);
}
</style>
