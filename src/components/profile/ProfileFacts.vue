<script setup lang="ts">
import { computed } from 'vue'
import { formatCount } from '@/sql/quantities'
import { labeller, shareLabel, valueLabel } from '@/models/chart/labels'
import type { ColumnFormat } from '@/sql/column-formats/column-format'
import type { Profile } from '@/sql/protocol/query'
import { storageClass, type Cell } from '@/sql/value'
import { SpacedText } from '../values/spaced-text'

const { profile, format } = defineProps<{ profile: Profile; format?: ColumnFormat }>()

/** The order of blobs is that of their bytes, which says nothing of what they hold. */
function extreme(value: Cell): string {
  const isDescribed = storageClass(value) === 'blob' && !format?.spec.storedValues
  return value === null || isDescribed ? '' : valueLabel(value, 60, format)
}

const facts = computed(() => {
  const { rows, classes, distinct, min, max, mean } = profile
  const types = Object.entries(classes).filter(([name, count]) => name !== 'null' && count > 0)
  const typeLabels = types.map(([name, count]) =>
    types.length > 1 ? `${formatCount(count)} ${name}` : name,
  )
  return Object.entries({
    Rows: formatCount(rows),
    Nulls: formatCount(classes.null) + (classes.null ? ` (${shareLabel(classes.null, rows)})` : ''),
    Distinct: formatCount(distinct),
    'Stored as': typeLabels.join(', '),
    Min: extreme(min),
    Max: extreme(max),
    Mean: labeller(false, format)(mean),
  }).filter(([, text]) => text !== '')
})
</script>

<template>
  <dl>
    <div v-for="[name, text] in facts" :key="name" :class="{ wide: text.length > 16 }">
      <dt class="muted">{{ name }}</dt>
      <dd dir="auto"><SpacedText :text /></dd>
    </div>
  </dl>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(120px, 1fr));
  gap: var(--space-3);
}

.wide {
  grid-column: span 2;
}

dt {
  font-size: var(--text-sm);
}

dd {
  overflow-wrap: anywhere;
  font-weight: 500;
  font-variant-numeric: tabular-nums;
}
</style>
