<script setup lang="ts">
import { computed } from 'vue'
import { SpacedText } from '@/components/values/spaced-text'
import { amountFormat, groupLabel, labeller, measureLabel, valueLabel } from '@/models/chart/labels'
import { columnNamed, type ResultColumn } from '@/models/chart/result-columns'
import type { PivotSpec } from '@/models/query/settings'
import type { PivotData } from '@/sql/protocol/query'

const { spec, data, columns } = defineProps<{
  spec: PivotSpec
  data: PivotData
  columns: readonly ResultColumn[]
}>()

const measure = computed(() =>
  measureLabel(spec.aggregate, spec.value === undefined ? [] : [spec.value]),
)
const amount = computed(() => {
  const value = spec.aggregate === 'count' ? undefined : columnNamed(columns, spec.value)
  const plain = amountFormat(data.lines.flatMap(({ cells, total }) => [...cells, total]))
  return labeller(value?.scale === 'time', value?.format, plain)
})
</script>

<template>
  <div class="pivot" role="group" aria-label="Pivot" tabindex="0">
    <table :aria-label="measure">
      <thead>
        <tr>
          <th v-for="name in spec.rows" :key="name" scope="col">{{ valueLabel(name) }}</th>
          <th v-for="(value, index) in data.columns" :key="index" scope="col" class="number">
            <bdi
              ><SpacedText :text="groupLabel(value, 30, columnNamed(columns, spec.column)?.format)"
            /></bdi>
          </th>
          <th scope="col" class="number">{{ spec.column === undefined ? measure : 'All' }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(line, position) in data.lines" :key="position">
          <th
            v-for="(key, index) in line.keys"
            :key="index"
            scope="row"
            :class="{ muted: key === null || key === '' }"
          >
            <bdi
              ><SpacedText
                :text="groupLabel(key, 60, columnNamed(columns, spec.rows[index])?.format)"
            /></bdi>
          </th>
          <td v-for="(cell, index) in line.cells" :key="index" class="number">
            {{ amount(cell) }}
          </td>
          <td class="number" :class="{ total: spec.column !== undefined }">
            {{ amount(line.total) }}
          </td>
        </tr>
      </tbody>
      <tfoot>
        <tr>
          <th scope="row" :colspan="spec.rows.length">All</th>
          <td v-for="(total, index) in data.columnTotals" :key="index" class="number">
            {{ amount(total) }}
          </td>
          <td class="number">{{ amount(data.total) }}</td>
        </tr>
      </tfoot>
    </table>
  </div>
</template>

<style scoped>
.pivot {
  flex: 1;
  min-height: 0;
  overflow: auto;
}

table {
  width: auto;
  border-collapse: separate;
  border-spacing: 0;
  white-space: nowrap;
}

th,
td {
  min-width: 88px;
  padding-inline: var(--space-3);
  border-right: 1px solid var(--border);
}

thead,
tfoot {
  position: sticky;
  background: var(--bg-subtle);
}

thead {
  top: 0;
}

tfoot {
  bottom: 0;
  box-shadow: 0 -1px var(--border);
}

.total,
tfoot :is(th, td) {
  background: var(--bg-subtle);
  font-weight: 600;
}
</style>
