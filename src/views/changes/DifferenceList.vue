<script setup lang="ts">
import type { Connection } from '@/client/connection'
import type { Compared } from '@/models/changes/comparing'
import ComparisonGaps from './ComparisonGaps.vue'
import SchemaChange from './SchemaChange.vue'
import TableChanges from './TableChanges.vue'

defineProps<{ connection: Connection; result: Compared; from: string; to: string }>()

const OPEN_AT_FIRST = 4
</script>

<template>
  <div class="sheet differences">
    <ComparisonGaps :gaps="result.gaps" />
    <div v-if="result.schema.length > 0" class="sheet-section">
      <div class="sheet-heading"><h2>Schema</h2></div>
      <SchemaChange
        v-for="difference in result.schema"
        :key="difference.type + difference.name"
        :difference="difference"
        :from="from"
        :to="to"
        :open="result.schema.length <= OPEN_AT_FIRST"
      />
    </div>
    <div v-if="result.tables.length > 0" class="sheet-section">
      <div class="sheet-heading"><h2>Rows</h2></div>
      <TableChanges
        v-for="(table, index) in result.tables"
        :key="table.name"
        :connection
        :result="result"
        :table="table"
        :open="index < OPEN_AT_FIRST"
      />
    </div>
  </div>
</template>

<style scoped>
.differences > * {
  max-width: none;
}

.differences :deep(details) {
  border: 1px solid var(--border);
  border-radius: var(--radius);
}

.differences :deep(summary) {
  padding: 6px var(--space-3);
  border-radius: inherit;
  background: var(--bg-subtle);
  overflow-wrap: anywhere;
}

.differences :deep(summary > *) {
  margin-left: var(--space-1);
}
</style>
