<script setup lang="ts">
import { ChevronDown, ClipboardPaste, FileUp } from '@lucide/vue'
import type { MenuItem } from '@/components/ui/menu-item'
import UiButton from '@/components/ui/UiButton.vue'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import UiMenu from '@/components/ui/UiMenu.vue'
import { listImports } from '@/sql/file-formats/file-formats'
import { useTransferStore } from '@/stores/transfer'

const transfer = useTransferStore()
const items: MenuItem[] = [
  { label: 'Import files…', icon: FileUp, run: transfer.chooseFiles },
  { label: 'Paste as a new table…', icon: ClipboardPaste, run: transfer.importClipboard },
]
</script>

<template>
  <div class="import">
    <UiButton
      variant="ghost"
      :icon="FileUp"
      aria-label="Import a file"
      :title="`Import ${listImports('label')}`"
      @click="transfer.chooseFiles()"
    >
      <span class="wide-only">Import</span>
    </UiButton>
    <span class="more">
      <UiMenu :items="items" align="end">
        <UiIconButton :icon="ChevronDown" label="More ways to add data" />
      </UiMenu>
    </span>
  </div>
</template>

<style scoped>
.import {
  display: flex;
  flex: none;
  align-items: center;
}

.more {
  margin-left: calc(-1 * var(--space-1));
  line-height: 0;
}

@media (max-width: 720px) {
  .more {
    display: none;
  }
}
</style>
