<script setup lang="ts">
import { computed, type Ref } from 'vue'
import type { ColumnSettings } from '@/models/rows/column-layout'
import type { Model } from '@/models/rows/model'
import type { FormatChoice } from '@/sql/column-formats/column-format'
import { COLUMN_FORMATS, definitionOf } from '@/sql/column-formats/column-formats'
import { sameCell } from '@/sql/value'
import ValueText from '../values/ValueText.vue'

/** Picks a column's format, and tries it on values of the column. */
const { model, column, editor } = defineProps<{
  model: Model
  column: number
  /** The chosen editor, which can change what is automatic. */
  editor?: ColumnSettings['editor']
}>()
const choice = defineModel<FormatChoice>()

const PREVIEWED = 4
const MAX_DECIMALS = 10
const UNITS = { s: 'Seconds', ms: 'Milliseconds', µs: 'Microseconds', ns: 'Nanoseconds' }
const CURRENCIES = Intl.supportedValuesOf('currency')
const currencyNames = new Intl.DisplayNames('en', { type: 'currency' })

const FAMILIES = ['Times', 'Numbers', 'Text', 'Blobs'].map((family) => ({
  family,
  formats: Object.entries(COLUMN_FORMATS).filter(([, each]) => each.family === family),
}))

const automatic = computed(() => model.tryFormat(column, { editor }))
const trial = computed(() => model.tryFormat(column, { editor, format: choice.value }))
const values = computed(() => {
  const all = trial.value.values
  const distinct = all.filter(
    (value, at) => all.findIndex((other) => sameCell(other, value)) === at,
  )
  const stride = Math.ceil(distinct.length / PREVIEWED)
  return distinct.filter((_, at) => at % stride === 0)
})
const offers = computed(() =>
  (automatic.value.format.spec.offers ?? []).map((name) => ({
    name,
    title: definitionOf(name).title,
    format: model.tryFormat(column, { format: { name } }).format,
  })),
)

const name = computed({
  get: () => choice.value?.name ?? '',
  set: (picked) =>
    (choice.value = picked ? { name: picked, ...definitionOf(picked).options } : undefined),
})

function option<Name extends keyof FormatChoice>(key: Name): Ref<FormatChoice[Name] | undefined> {
  return computed({
    get: () => choice.value?.[key],
    set: (value) => (choice.value &&= { ...choice.value, [key]: value }),
  })
}
const [decimals, currency, unit] = [option('decimals'), option('currency'), option('unit')]
</script>

<template>
  <label class="field">
    <span>Format</span>
    <select v-model="name">
      <option value="">Automatic: {{ definitionOf(automatic.format.spec.name).title }}</option>
      <optgroup v-for="{ family, formats } in FAMILIES" :key="family" :label="family">
        <option v-for="[key, { title }] in formats" :key :value="key">{{ title }}</option>
      </optgroup>
    </select>
  </label>
  <label v-if="decimals !== undefined" class="field">
    <span>Decimals</span>
    <select v-model="decimals">
      <option v-for="count in MAX_DECIMALS + 1" :key="count" :value="count - 1">
        {{ count - 1 }}
      </option>
    </select>
  </label>
  <label v-if="currency !== undefined" class="field">
    <span>Currency</span>
    <select v-model="currency">
      <option v-for="code in CURRENCIES" :key="code" :value="code">
        {{ code }}: {{ currencyNames.of(code) }}
      </option>
    </select>
  </label>
  <label v-if="unit !== undefined" class="field">
    <span>The numbers count</span>
    <select v-model="unit">
      <option v-for="(words, key) in UNITS" :key :value="key">{{ words }}</option>
    </select>
  </label>
  <div
    v-if="offers.length > 0 && !choice"
    class="offers"
    role="group"
    aria-label="Possible formats"
  >
    <p class="muted">
      It may hold times, but its values do not show which kind. Pick one if you know.
    </p>
    <button v-for="offer in offers" :key="offer.name" type="button" @click="name = offer.name">
      <span>{{ offer.title }}</span>
      <ValueText v-if="values[0] !== undefined" :value="values[0]" :format="offer.format" />
    </button>
  </div>
  <table v-if="values.length > 0" class="preview" aria-label="Preview">
    <thead>
      <tr>
        <th scope="col">Stored</th>
        <th scope="col">Shown</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(value, at) in values" :key="at">
        <td><ValueText :value one-line /></td>
        <td><ValueText :value :format="trial.format" one-line /></td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.offers {
  display: grid;
  gap: var(--space-1);
}

.offers button {
  display: flex;
  justify-content: space-between;
  gap: var(--space-3);
  padding: var(--space-1) var(--space-2);
  border: 1px solid var(--border-strong);
  border-radius: var(--radius-sm);
  font-variant-numeric: tabular-nums;
  text-align: start;
}

.offers button:hover {
  background: var(--bg-active);
}

.preview {
  width: 100%;
  border-collapse: collapse;
  font-variant-numeric: tabular-nums;
  table-layout: fixed;
}

.preview :is(th, td) {
  padding: 2px var(--space-2);
  border: 1px solid var(--border);
  text-align: start;
}

.preview th {
  background: var(--bg-subtle);
  color: var(--text-muted);
  font-size: var(--text-sm);
  font-weight: 400;
}

.preview td > span {
  max-width: 100%;
}
</style>
