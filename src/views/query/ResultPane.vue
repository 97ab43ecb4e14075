<script setup lang="ts">
import { defineAsyncComponent } from 'vue'
import type { QuerySettings } from '@/models/query/settings'
import type { TableStore } from '@/stores/table'
import GridPane from '@/components/table-pane/GridPane.vue'
import SubmitFailure from '@/components/table-pane/SubmitFailure.vue'

const ChartPane = defineAsyncComponent(() => import('./ChartPane.vue'))
const PivotPane = defineAsyncComponent(() => import('./PivotPane.vue'))

defineProps<{ table: TableStore; settings: QuerySettings }>()
const emit = defineEmits<{ configure: [patch: QuerySettings] }>()
</script>

<template>
  <ChartPane
    v-if="settings.view === 'chart'"
    :model="table.model"
    :kept="settings.chart"
    @change="emit('configure', { chart: $event })"
  />
  <PivotPane
    v-else-if="settings.view === 'pivot'"
    :model="table.model"
    :kept="settings.pivot"
    @change="emit('configure', { pivot: $event })"
  />
  <div v-else class="rows" data-type-ahead>
    <SubmitFailure :table />
    <GridPane :table :own-cancel="false" />
  </div>
</template>

<style scoped>
.rows {
  display: contents;
}
</style>
