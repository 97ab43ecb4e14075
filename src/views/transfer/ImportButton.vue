<script setup lang="ts">
import { FileUp } from '@lucide/vue'
import UiButton from '@/components/ui/UiButton.vue'
import { listImports } from '@/sql/file-formats/file-formats'
import { useTransferStore } from '@/stores/transfer'

const transfer = useTransferStore()
</script>

<template>
  <UiButton
    variant="ghost"
    :icon="FileUp"
    aria-label="Import a file"
    :title="`Import ${listImports('label')}`"
    @click="transfer.chooseFiles()"
  >
    <span class="wide-only">Import</span>
  </UiButton>
</template>
