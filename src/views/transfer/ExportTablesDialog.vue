<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Connection, RequestOptions } from '@/client/connection'
import { EXPORTS } from '@/sql/file-formats/file-formats'
import type { DelimitedForm } from '@/sql/formats/delimited'
import type { SaveTarget } from '@/sql/protocol/files'
import type { ExportReport, TablesExport } from '@/sql/protocol/transfer'
import { plural } from '@/sql/quantities'
import { useConnectionsStore } from '@/stores/connections'
import { settlePending } from '@/stores/pending'
import { settleTransaction } from '@/stores/transaction'
import DatesField from './DatesField.vue'
import { FORMS } from './export-options'
import { describeOthers, tablesOf, withDates } from './export-tables'
import ExportFrame from './ExportFrame.vue'
import { fileName } from './file-name'
import RadioField from './RadioField.vue'

const { connection } = defineProps<{ connection: Connection }>()

const BUNDLES = [
  {
    value: 'workbook',
    label: 'XLSX, with a sheet for each table',
    hint: `${EXPORTS.xlsx.hint} A table or a column that is too large for a sheet is left out and named.`,
  },
  { value: 'zip', label: 'Zip, with a CSV file for each table', hint: 'For tables of any size.' },
] as const
const FILES = { workbook: EXPORTS.xlsx, zip: { extension: 'zip', mediaType: 'application/zip' } }

const name = useConnectionsStore().nameOf(connection.id)
const description = `${plural(tablesOf(connection).length, 'table')} of ${name}, in one file.`
const others = describeOthers(connection)
const bundle = ref<TablesExport['bundle']>('workbook')
const form = ref<DelimitedForm>('spreadsheet')
const asDates = ref(true)
const file = computed(() => {
  const { extension, mediaType } = FILES[bundle.value]
  return { name: fileName(name.replace(/\.\w+$/, ''), extension), type: mediaType }
})

async function settle(): Promise<boolean> {
  return (await settlePending(connection, 'export')) && settleTransaction(connection, 'export')
}

async function write(target: SaveTarget, options: RequestOptions): Promise<ExportReport> {
  const all = tablesOf(connection)
  const { tables, warnings } =
    bundle.value === 'workbook' && asDates.value
      ? await withDates(connection, all, options)
      : { tables: all.map((table) => ({ table })), warnings: [] }
  const request = { tables, bundle: bundle.value, form: form.value, target }
  const report = await connection.request('transfer.exportTables', request, options)
  return { ...report, warnings: [...report.warnings, ...warnings] }
}
</script>

<template>
  <ExportFrame
    title="Export all tables"
    :description="description"
    roomy
    :file="file"
    :settle="settle"
    :write="write"
  >
    <RadioField v-model="bundle" label="Format" :options="BUNDLES" />
    <DatesField v-if="bundle === 'workbook'" v-model="asDates" :format="EXPORTS.xlsx" />
    <RadioField v-else v-model="form" label="Style" :options="FORMS" />
    <p v-if="others" class="muted">{{ others }}</p>
  </ExportFrame>
</template>
