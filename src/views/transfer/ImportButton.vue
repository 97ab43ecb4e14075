<script setup lang="ts">
import { FileUp } from '@lucide/vue'
import UiButton from '@/components/ui/UiButton.vue'
import { useTransferStore } from '@/stores/transfer'

const transfer = useTransferStore()
</script>

<template>
  <UiButton
    variant="ghost"
    :icon="FileUp"
    aria-label="Import a file"
    title="Import CSV, JSON, XLSX, Parquet or SQL"
    @click="transfer.chooseFiles()"
  >
    <span class="wide-only">Import</span>
  </UiButton>
</template>
