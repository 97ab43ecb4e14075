<script setup lang="ts">
import { defineAsyncComponent } from 'vue'
import type { Model } from '@/models/rows/model'
import type { QuerySettings } from '@/models/query/settings'
import GridPane from '@/components/table-pane/GridPane.vue'
import SubmitFailure from '@/components/table-pane/SubmitFailure.vue'

const ChartPane = defineAsyncComponent(() => import('./ChartPane.vue'))
const PivotPane = defineAsyncComponent(() => import('./PivotPane.vue'))

defineProps<{ model: Model; settings: QuerySettings }>()
const emit = defineEmits<{ configure: [patch: QuerySettings] }>()
</script>

<template>
  <ChartPane
    v-if="settings.view === 'chart'"
    :model="model"
    :kept="settings.chart"
    @change="emit('configure', { chart: $event })"
  />
  <PivotPane
    v-else-if="settings.view === 'pivot'"
    :model="model"
    :kept="settings.pivot"
    @change="emit('configure', { pivot: $event })"
  />
  <template v-else>
    <SubmitFailure :model="model" />
    <GridPane :model="model" :own-cancel="false" />
  </template>
</template>
