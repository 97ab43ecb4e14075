<script setup lang="ts">
import { computed, ref } from 'vue'
import type { RequestOptions } from '@/client/connection'
import { plural } from '@/sql/quantities'
import type { FormatSpec } from '@/sql/column-formats/column-format'
import { DEFAULT_EXPORT, EXPORTS, type ExportFormat } from '@/sql/file-formats/file-formats'
import type { DelimitedForm } from '@/sql/formats/delimited'
import type { SaveTarget } from '@/sql/protocol/files'
import type { ExportReport } from '@/sql/protocol/transfer'
import { useDatabaseStore } from '@/stores/database'
import { settlePending } from '@/stores/pending'
import type { RowsToExport } from '@/stores/transfer'
import CheckField from './CheckField.vue'
import DatesField from './DatesField.vue'
import { FORMS } from './export-options'
import ExportFrame from './ExportFrame.vue'
import { fileName } from './file-name'
import RadioField from './RadioField.vue'
import SelectField from './SelectField.vue'

const { rows } = defineProps<{ rows: RowsToExport }>()

const FORMATS = Object.entries(EXPORTS).map(
  ([key, { label }]) => [key as ExportFormat, label] as const,
)

const { connection, query, name, range, columns } = rows
const selected = range && plural(range.last - range.first + 1, 'row')
const scopes = [
  {
    value: 'selection',
    label: `The selection (${selected}${columns ? `, ${plural(columns.length, 'column')}` : ''})`,
  },
  { value: 'all', label: 'All rows' },
] as const

const format = ref<ExportFormat>(DEFAULT_EXPORT)
const form = ref<DelimitedForm>('spreadsheet')
const scope = ref<'selection' | 'all'>('selection')
const asDates = ref(true)
const asShown = ref(false)
/** An INSERT puts values back into their table, so it has them as they are stored. */
const mayBeShown = computed(() => format.value !== 'insert')
const chosen = computed(() => EXPORTS[format.value])

async function settle(): Promise<boolean> {
  return query.source.kind !== 'table' || settlePending(connection, 'export', [query.source.table])
}

async function formats(): Promise<readonly FormatSpec[] | undefined> {
  if (rows.formats || query.source.kind !== 'table') return rows.formats?.()
  return [...(await useDatabaseStore(connection).specsOf(query.source.table)).values()]
}

async function write(target: SaveTarget, options: RequestOptions): Promise<ExportReport> {
  const part = scope.value === 'selection' ? { range, columns } : {}
  const shown = asShown.value && mayBeShown.value ? await formats() : undefined
  const dates = asDates.value && chosen.value.dates && !shown ? await formats() : undefined
  const request = {
    query,
    name,
    ...part,
    shown,
    dates,
    format: format.value,
    form: form.value,
    target,
  }
  return connection.request('transfer.exportRows', request, options)
}
</script>

<template>
  <ExportFrame
    title="Export rows"
    :description="`From ${name}, filtered and sorted as shown.`"
    :file="{ name: fileName(name, chosen.extension), type: chosen.mediaType }"
    :settle="settle"
    :write="write"
  >
    <SelectField v-model="format" label="Format" :options="FORMATS" />
    <p v-if="chosen.hint" class="muted">{{ chosen.hint }}</p>
    <RadioField v-if="chosen.delimited" v-model="form" label="Style" :options="FORMS" />
    <RadioField v-if="range" v-model="scope" label="Rows" :options="scopes" />
    <DatesField v-if="!asShown" v-model="asDates" :format="chosen" />
    <CheckField
      v-if="mayBeShown"
      v-model="asShown"
      label="Values as shown"
      hint="Times and amounts become text in their column’s format."
    />
  </ExportFrame>
</template>
