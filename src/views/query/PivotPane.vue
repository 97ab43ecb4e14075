<script setup lang="ts">
import { TableProperties } from '@lucide/vue'
import { computed } from 'vue'
import EmptyState from '@/components/ui/EmptyState.vue'
import { pivotCaveats } from '@/models/chart/caveats'
import { AGGREGATE_LABELS } from '@/models/chart/labels'
import { aggregatesFor, pivotFor, pivotRequest } from '@/models/chart/pivot-spec'
import type { Model } from '@/models/rows/model'
import type { PivotSpec } from '@/models/query/settings'
import PivotTable from './PivotTable.vue'
import { useResultSummary } from './use-result-summary'
import SettingSelect from './SettingSelect.vue'
import SummaryFrame from './SummaryFrame.vue'

const { model, kept } = defineProps<{ model: Model; kept?: PivotSpec }>()
const emit = defineEmits<{ change: [spec: PivotSpec] }>()

const summary = useResultSummary(
  model,
  (known) => pivotFor(known, kept),
  (wanted, known, options) =>
    model.connection.request('query.pivot', pivotRequest(wanted, known, model.query), options),
)
const { columns, spec, made } = summary

const names = computed(() => columns.value.map(({ name }) => name))
const caveats = computed(() => (made.value ? pivotCaveats(made.value.data) : []))

function change(patch: Partial<PivotSpec>): void {
  if (spec.value) emit('change', { ...spec.value, ...patch })
}
</script>

<template>
  <SummaryFrame :summary="summary" noun="pivot table" :caveats="caveats">
    <template v-if="spec" #controls>
      <SettingSelect
        label="Rows"
        :value="spec.rows[0]"
        :choices="names"
        @choose="change({ rows: [...new Set([$event, ...spec.rows.slice(1)])] })"
      />
      <SettingSelect
        label="Then by"
        :value="spec.rows[1]"
        :choices="names.filter((name) => name !== spec?.rows[0])"
        none="None"
        @choose="change({ rows: [...spec.rows.slice(0, 1), $event] })"
        @clear="change({ rows: spec.rows.slice(0, 1) })"
      />
      <SettingSelect
        label="Columns"
        :value="spec.column"
        :choices="names"
        none="None"
        @choose="change({ column: $event })"
        @clear="change({ column: undefined })"
      />
      <SettingSelect
        label="Values"
        :value="spec.value"
        :choices="names"
        none="Count of rows"
        @choose="change({ value: $event })"
        @clear="change({ value: undefined })"
      />
      <SettingSelect
        v-if="spec.value !== undefined"
        label="Combine"
        :value="spec.aggregate"
        :choices="aggregatesFor(spec, columns)"
        :labels="AGGREGATE_LABELS"
        @choose="change({ aggregate: $event })"
      />
    </template>
    <PivotTable v-if="made?.data.rows" v-bind="made" />
    <EmptyState
      v-else
      :icon="TableProperties"
      title="Nothing to summarise"
      message="The result has no rows."
    />
  </SummaryFrame>
</template>
