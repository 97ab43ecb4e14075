<script setup lang="ts">
import { FileDown } from '@lucide/vue'
import { useEventListener } from '@vueuse/core'
import { onMounted } from 'vue'
import { useConnectionsStore } from '@/stores/connections'
import { useFileDrop } from './use-file-drop'
import { takeLaunchedFiles, takeServedFiles } from './outside-files'
import { usePageWatch } from './use-page-watch'

const connections = useConnectionsStore()
const dragging = useFileDrop()
usePageWatch()

function takeChosen(event: Event): void {
  const input = event.target as HTMLInputElement
  void connections.openFiles(input.files ?? [])
  // Choosing the same file again must count as a change.
  input.value = ''
}

useEventListener('hashchange', takeServedFiles)
onMounted(() => {
  takeLaunchedFiles()
  void takeServedFiles()
})
</script>

<template>
  <input type="file" multiple hidden aria-label="Open database file" @change="takeChosen" />
  <div v-if="dragging" class="drop-veil" aria-hidden="true">
    <div class="floating">
      <FileDown :size="28" />
      <strong>Drop to open</strong>
      <span class="muted">A database opens beside the others. A data file is imported.</span>
    </div>
  </div>
</template>

<style scoped>
.drop-veil {
  position: fixed;
  z-index: var(--z-notice);
  display: grid;
  padding: var(--space-4);
  outline: 2px dashed var(--focus);
  outline-offset: -10px;
  background: color-mix(in srgb, var(--accent-bg) 82%, transparent);
  pointer-events: none;
  place-items: center;
  inset: 0;
}

.floating {
  display: grid;
  gap: var(--space-1);
  padding: var(--space-5) var(--space-6);
  text-align: center;
  justify-items: center;
}

.lucide {
  color: var(--accent-text);
}

strong {
  font-size: var(--text-lg);
}
</style>
