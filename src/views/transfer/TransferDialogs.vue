<script setup lang="ts">
import { ClipboardPaste, FileCode, FileSpreadsheet, FileUp } from '@lucide/vue'
import { defineAsyncComponent } from 'vue'
import { useCommands } from '@/stores/commands'
import { useConnectionsStore } from '@/stores/connections'
import { useTransferStore } from '@/stores/transfer'
import { usePastedTable } from './use-pasted-table'

const ImportDialog = defineAsyncComponent(() => import('./ImportDialog.vue'))
const ImportListing = defineAsyncComponent(() => import('./ImportListing.vue'))
const ExportRowsDialog = defineAsyncComponent(() => import('./ExportRowsDialog.vue'))
const ExportTablesDialog = defineAsyncComponent(() => import('./ExportTablesDialog.vue'))
const DumpDialog = defineAsyncComponent(() => import('./DumpDialog.vue'))

const connections = useConnectionsStore()
const transfer = useTransferStore()

usePastedTable()
useCommands(() => [
  { label: 'Import a file', icon: FileUp, run: transfer.chooseFiles },
  { label: 'Paste as a new table', icon: ClipboardPaste, run: transfer.importClipboard },
  {
    label: 'Export all tables',
    icon: FileSpreadsheet,
    disabled: !connections.active,
    run: () => connections.active && transfer.exportTables(connections.active),
  },
  {
    label: 'Export as SQL dump',
    icon: FileCode,
    disabled: !connections.active,
    run: () => connections.active && transfer.exportDump(connections.active),
  },
])
</script>

<template>
  <template v-if="transfer.current">
    <ImportDialog
      v-if="transfer.current.kind === 'import'"
      :key="`import ${transfer.current.id}`"
      :files="transfer.current.files"
      @close="transfer.finish"
    />
    <ImportListing
      v-else-if="transfer.current.kind === 'report'"
      :key="`report ${transfer.current.id}`"
      :report="transfer.current.report"
      @close="transfer.finish"
    />
    <ExportRowsDialog
      v-else-if="transfer.current.kind === 'rows'"
      :key="`rows ${transfer.current.id}`"
      :rows="transfer.current.rows"
      @close="transfer.finish"
    />
    <ExportTablesDialog
      v-else-if="transfer.current.kind === 'tables'"
      :key="`tables ${transfer.current.id}`"
      :connection="transfer.current.connection"
      @close="transfer.finish"
    />
    <DumpDialog
      v-else
      :key="`dump ${transfer.current.id}`"
      :connection="transfer.current.connection"
      @close="transfer.finish"
    />
  </template>
</template>
