<script setup lang="ts">
import { computed, ref, shallowRef, useId, watch } from 'vue'
import type { Connection } from '@/client/connection'
import { useJob } from '@/composables/use-job'
import type { Affinity } from '@/sql/affinity'
import { clip, describeCell } from '@/sql/compare/cells'
import { constantOf, shownDefault, storedAs, typedDefault } from '@/sql/design/default-value'
import { valueText, type Value } from '@/sql/value'

const { connection, name, affinity, saved } = defineProps<{
  connection: Connection
  name: string
  affinity: Affinity
  /** The default that the table has, as SQL. */
  saved: string
}>()
const sql = defineModel<string>({ required: true })

const hintId = useId()
const job = useJob()
/** It stands in the field for as long as it is what the SQL came from. */
const typed = ref<{ text: string; sql: string }>()
const text = computed(() =>
  typed.value?.sql === sql.value ? typed.value.text : shownDefault(sql.value, affinity),
)

function type(text: string): void {
  const isSaved = text.trim() === shownDefault(saved, affinity)
  typed.value = { text, sql: isSaved ? saved : typedDefault(text, affinity) }
  sql.value = typed.value.sql
}

// A number that was typed is text once the column is, so that 1.50 keeps its zero.
watch(
  () => affinity,
  () => typed.value?.sql === sql.value && sql.value !== saved && type(typed.value.text),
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
  const words = describeCell(clip(stored))
  if (sql.value === saved && [words, valueText(stored)].includes(text.value)) return undefined
  return `A new row ${isConstant.value ? 'gets' : 'now gets'} ${words}`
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
  <p
    v-if="outcome"
    :id="hintId"
    class="outcome muted"
    :class="{ failed: job.error }"
    :title="outcome"
  >
    {{ outcome }}
  </p>
</template>

<style scoped>
.outcome {
  /* It takes the field's width, and never widens the column. */
  width: 0;
  min-width: 100%;
  padding: 1px 6px 2px;
  overflow: hidden;
  font-size: var(--text-xs);
  text-overflow: ellipsis;
  white-space: nowrap;
}

.failed {
  color: var(--deleted);
}
</style>
