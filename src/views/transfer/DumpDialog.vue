<script setup lang="ts">
import { ref } from 'vue'
import type { Connection, RequestOptions } from '@/client/connection'
import { EXPORTS } from '@/sql/file-formats/file-formats'
import type { SaveTarget } from '@/sql/protocol/files'
import type { DumpContent, ExportReport } from '@/sql/protocol/transfer'
import { useConnectionsStore } from '@/stores/connections'
import { settlePending } from '@/stores/pending'
import { settleTransaction } from '@/stores/transaction'
import ExportFrame from './ExportFrame.vue'
import { fileName } from './file-name'
import RadioField from './RadioField.vue'

const { connection } = defineProps<{ connection: Connection }>()

const CONTENTS = [
  { value: 'both', label: 'Schema and data' },
  { value: 'schema', label: 'Schema only' },
  { value: 'data', label: 'Data only', hint: 'For a database that has the same tables, empty.' },
] as const

const { extension, mediaType } = EXPORTS.insert
const name = useConnectionsStore().nameOf(connection.id)
const content = ref<DumpContent>('both')

async function settle(): Promise<boolean> {
  return (await settlePending(connection, 'export')) && settleTransaction(connection, 'export')
}

function write(target: SaveTarget, options: RequestOptions): Promise<ExportReport> {
  return connection.request('transfer.dump', { content: content.value, target }, options)
}
</script>

<template>
  <ExportFrame
    title="Export as SQL dump"
    :description="`A script that makes ${name} again, here or in any SQLite.`"
    :file="{ name: fileName(name.replace(/\.\w+$/, ''), extension), type: mediaType }"
    :settle="settle"
    :write="write"
  >
    <RadioField v-model="content" label="Content" :options="CONTENTS" />
  </ExportFrame>
</template>
