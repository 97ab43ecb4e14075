<script setup lang="ts">
import { SpacedText } from '@/components/values/spaced-text'
import type { ColumnType, ImportPreview } from '@/sql/protocol/transfer'
import { storageClass, valueText, type Value } from '@/sql/value'
import { COLUMN_TYPES } from './import-options'
import type { ImportDraft } from './use-import-draft'

const { draft, preview } = defineProps<{ draft: ImportDraft; preview: ImportPreview }>()

/** Keeps the page small for a file of very many columns. */
const MAX_CELLS = 2000

function targetOf(index: number): string | null {
  const chosen = draft.choices.columns?.[index]?.target
  return chosen === undefined ? (preview.columns[index]?.target ?? null) : chosen
}

function valueOf(event: Event): string {
  return (event.target as HTMLInputElement | HTMLSelectElement).value
}

function cellText(value: Value): string {
  if (value === null) return 'NULL'
  return value === '' ? 'empty' : valueText(value).replace(/\r\n?|\n/g, '↵')
}
</script>

<template>
  <div class="preview" role="group" aria-label="Preview" tabindex="0">
    <table>
      <thead>
        <tr>
          <th v-for="({ source, type }, index) in preview.columns" :key="index">
            <div class="column">
              <label v-if="!draft.targetColumns">
                <input
                  type="checkbox"
                  :aria-label="`Include ${source}`"
                  :checked="targetOf(index) !== null"
                  @change="
                    draft.setColumn(index, { target: targetOf(index) === null ? source : null })
                  "
                />
                <span class="truncate" :title="source">{{ source }}</span>
              </label>
              <span v-else class="truncate" :title="source">{{ source }}</span>
              <select
                v-if="draft.targetColumns"
                :aria-label="`Column for ${source}`"
                :value="targetOf(index) ?? ''"
                @change="draft.setColumn(index, { target: valueOf($event) || null })"
              >
                <option value="">Leave out</option>
                <option v-for="name in draft.targetColumns" :key="name" :value="name">
                  {{ name }}
                </option>
              </select>
              <input
                v-else
                :aria-label="`Name of ${source}`"
                :value="targetOf(index) ?? source"
                :disabled="targetOf(index) === null"
                spellcheck="false"
                @input="draft.setColumn(index, { target: valueOf($event) })"
              />
              <select
                :aria-label="`Type of ${source}`"
                :value="draft.choices.columns?.[index]?.type ?? type"
                :disabled="targetOf(index) === null"
                @change="draft.setColumn(index, { type: valueOf($event) as ColumnType })"
              >
                <option v-for="[key, text] in COLUMN_TYPES" :key="key" :value="key">
                  {{ text }}
                </option>
              </select>
            </div>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="(row, at) in preview.rows.slice(0, MAX_CELLS / preview.columns.length + 2)"
          :key="at"
        >
          <td
            v-for="(value, index) in row"
            :key="index"
            :class="[
              storageClass(value),
              { absent: value === null || value === '', out: targetOf(index) === null },
            ]"
            dir="auto"
          >
            <SpacedText :text="cellText(value)" />
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.preview {
  max-height: 320px;
  overflow: auto;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: var(--bg);
}

table {
  border-collapse: separate;
  border-spacing: 0;
}

th {
  position: sticky;
  top: 0;
  padding: var(--space-1) var(--space-2) var(--space-2);
  background: var(--bg-subtle);
  vertical-align: top;
}

:is(th, td):not(:last-child) {
  border-right: 1px solid var(--border);
}

.column {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--space-1);
  min-width: 124px;
  max-width: 260px;
  contain: inline-size;
}

.column > :first-child {
  line-height: 24px;
}

.column > :is(input, select):enabled {
  color: var(--text);
}

td {
  max-width: 260px;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: pre;
}

td:is(.integer, .real) {
  font-variant-numeric: tabular-nums;
  text-align: end;
}

td.absent {
  color: var(--text-muted);
  font-style: italic;
}

td.out {
  color: var(--text-muted);
  text-decoration: line-through;
}
</style>
