<script setup lang="ts">
import { computed, shallowRef, useId, watch } from 'vue'
import type { Connection } from '@/client/connection'
import UiButton from '@/components/ui/UiButton.vue'
import { useJob } from '@/composables/use-job'
import { defaultText, describeDefault, readDefault } from '@/models/designer/default-input'
import type { Affinity } from '@/sql/affinity'
import type { ColumnFormat, Doubt } from '@/sql/column-formats/column-format'
import { constantOf, storedAs } from '@/sql/design/default-value'
import { literal } from '@/sql/quote'
import { valueText, type Value } from '@/sql/value'

const { connection, name, affinity, format, saved } = defineProps<{
  connection: Connection
  name: string
  affinity: Affinity
  format?: ColumnFormat
  /** The default that the table has, as SQL. */
  saved: string
}>()
const sql = defineModel<string>({ required: true })

const hintId = useId()
const job = useJob()
/** It stands in the field for as long as it is what the SQL came from. */
const typed = shallowRef<{ text: string; sql: string; doubt?: Doubt }>()
const text = computed(() =>
  typed.value?.sql === sql.value ? typed.value.text : defaultText(sql.value, { affinity, format }),
)
const doubt = computed(() => (typed.value?.sql === sql.value ? typed.value.doubt : undefined))
const readings = computed(() =>
  (doubt.value?.readings ?? []).filter(({ value }) => literal(value) !== sql.value),
)

function type(text: string): void {
  const isSaved = text.trim() === defaultText(saved, { affinity, format })
  typed.value = { text, ...(isSaved ? { sql: saved } : readDefault(text, { affinity, format })) }
  sql.value = typed.value.sql
}

// A number that was typed is text once the column is, so that 1.50 keeps its zero.
watch(
  [() => affinity, () => format?.spec.name, () => format?.spec.offers?.join()],
  () => typed.value?.sql === sql.value && sql.value !== saved && type(typed.value.text),
)

// The value stays when a switch is flipped, and the field shows it in the new way.
watch(
  [() => format?.spec.localTime, () => format?.spec.storedValues],
  () => (typed.value = undefined),
)

const value = shallowRef<Value>()
const isConstant = computed(() => constantOf(sql.value) !== undefined)
watch(
  sql,
  async (expression) => {
    value.value = constantOf(expression)
    const result = await job.run(async (options) =>
      isConstant.value || expression === ''
        ? undefined
        : connection.request('structure.tryDefault', expression, options),
    )
    if (result !== undefined) value.value = result
  },
  { immediate: true },
)

/** What a new row gets, where the default was edited or the field does not say that itself. */
const outcome = computed(() => {
  if (job.error) return job.error.message
  if (value.value === undefined) return undefined
  const stored = storedAs(value.value, affinity)
  const words = describeDefault(stored, format)
  if (sql.value === saved && [words, valueText(stored)].includes(text.value)) return undefined
  const gets = `A new row ${isConstant.value ? 'gets' : 'now gets'} ${words}`
  return doubt.value ? `${doubt.value.reason} ${gets}` : gets
})
</script>

<template>
  <input
    class="mono"
    :value="text"
    :aria-label="`Default of ${name}`"
    :aria-describedby="outcome && hintId"
    title="A value, or an expression in brackets such as (1 + 2). Type '' for an empty text."
    spellcheck="false"
    @input="type(($event.target as HTMLInputElement).value)"
  />
  <p v-if="outcome" :id="hintId" class="outcome muted" :class="{ failed: job.error || doubt }">
    {{ outcome }}
  </p>
  <div v-if="readings.length > 0" class="readings">
    <UiButton
      v-for="reading in readings"
      :key="reading.way"
      size="small"
      @click="sql = literal(reading.value)"
      >{{ reading.way }}: {{ valueText(reading.value) }}</UiButton
    >
  </div>
</template>

<style scoped>
.outcome {
  /* It takes the field's width, and never widens the column. */
  width: 0;
  min-width: 100%;
  padding: 1px 6px 2px;
  font-size: var(--text-xs);
  white-space: normal;
  overflow-wrap: anywhere;
}

.failed {
  color: var(--deleted);
}

.readings button {
  height: auto;
  text-align: start;
  white-space: normal;
}

.readings {
  width: 0;
  min-width: 100%;
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-1);
  padding: 0 6px var(--space-1);
}
</style>
