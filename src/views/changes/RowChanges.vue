<script setup lang="ts">
import { computed } from 'vue'
import type { Connection } from '@/client/connection'
import ValueText from '@/components/values/ValueText.vue'
import { displayValue } from '@/models/editors/display-cell'
import type { RowDifference, TableDifference } from '@/sql/protocol/structure'
import { storageClass, type Cell } from '@/sql/value'
import { useTableFormats } from '@/stores/use-table-formats'
import DifferenceMark from './DifferenceMark.vue'

const { connection, table, rows } = defineProps<{
  connection: Connection
  table: TableDifference
  rows: readonly RowDifference[]
}>()

/** Both sides are shown in the working copy's formats. */
const formatOf = useTableFormats(connection, () => ({ schema: 'main', name: table.name }))

/** The key, then what changed, so that neither is out of sight in a wide table. */
const columns = computed(() => {
  const changed = new Set(rows.flatMap((row) => row.changed))
  const rank = (key: boolean, position: number): number => (key ? 0 : changed.has(position) ? 1 : 2)
  return table.columns
    .map((column, position) => ({ ...column, position, format: formatOf(column.name) }))
    .sort((a, b) => rank(a.key, a.position) - rank(b.key, b.position))
})

function cellOf({ before, after }: RowDifference, position: number): Cell | undefined {
  const { only } = table.columns[position] ?? {}
  return (only === 'before' ? before : only === 'after' ? after : (after ?? before))?.[position]
}

/** For two values that would look the same. */
function hint({ before, after }: RowDifference, position: number): string {
  const [old, current] = [before?.[position] ?? null, after?.[position] ?? null]
  const format = formatOf(table.columns[position]?.name ?? '')
  if (displayValue(old, format).text !== displayValue(current, format).text) return ''
  const [from, to] = [old, current].map(storageClass)
  return from === to ? 'differs beyond what is shown' : `${from} to ${to}`
}
</script>

<template>
  <div class="sheet-frame rows" role="group" tabindex="0" :aria-label="`Changes in ${table.name}`">
    <table>
      <thead>
        <tr>
          <th class="sheet-tight"><span class="visually-hidden">Change</span></th>
          <th v-for="{ name, only, position } in columns" :key="position">
            {{ name }}
            <DifferenceMark v-if="only" :kind="only === 'after' ? 'added' : 'removed'" />
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, index) in rows" :key="index" :class="{ gone: !row.after }">
          <td class="mark">
            <DifferenceMark :kind="!row.after ? 'removed' : row.before ? 'changed' : 'added'" />
          </td>
          <template v-for="{ position, format } in columns" :key="position">
            <td v-if="row.changed.includes(position)" class="edited">
              <del><ValueText one-line :format :value="row.before?.[position] ?? null" /></del>
              <span class="muted"> → </span>
              <ins><ValueText one-line :format :value="row.after?.[position] ?? null" /></ins>
              <span v-if="hint(row, position)" class="muted hint">{{ hint(row, position) }}</span>
            </td>
            <td v-else>
              <ValueText
                v-if="cellOf(row, position) !== undefined"
                one-line
                :format
                :value="cellOf(row, position) ?? null"
              />
            </td>
          </template>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.rows {
  border-width: 1px 0 0;
  border-radius: 0;
}

.rows thead th {
  background: var(--bg);
}

td {
  white-space: nowrap;
}

.mark {
  width: 1%;
}

.edited {
  background: var(--changed-bg);
}

del,
.gone td:not(.mark) {
  color: var(--text-muted);
  text-decoration: line-through;
}

ins {
  font-weight: 500;
  text-decoration: none;
}

.hint {
  margin-left: var(--space-2);
  font-size: var(--text-xs);
}
</style>
