<script setup lang="ts">
import { ChartColumn, Download, Plus } from '@lucide/vue'
import { computed, useTemplateRef } from 'vue'
import { saveBlob } from '@/client/save-file'
import ChartFigure from '@/components/chart/ChartFigure.vue'
import EmptyState from '@/components/ui/EmptyState.vue'
import UiButton from '@/components/ui/UiButton.vue'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import UiMenu from '@/components/ui/UiMenu.vue'
import { useCommands } from '@/stores/commands'
import { chartCaveats } from '@/models/chart/caveats'
import { chartFor, chartRequest, onlyCounts, withKind } from '@/models/chart/chart-spec'
import {
  AGGREGATE_LABELS,
  AGGREGATES,
  KIND_LABELS,
  KINDS,
  measureLabel,
} from '@/models/chart/labels'
import type { Model } from '@/models/rows/model'
import type { ChartSpec } from '@/models/query/settings'
import { MAX_SERIES } from '@/sql/protocol/query'
import { useResultSummary } from './use-result-summary'
import SettingSelect from './SettingSelect.vue'
import SummaryFrame from './SummaryFrame.vue'

const { model, kept } = defineProps<{ model: Model; kept?: ChartSpec }>()
const emit = defineEmits<{ change: [spec: ChartSpec] }>()

const figure = useTemplateRef('figure')
const summary = useResultSummary(
  model,
  (known) => chartFor(known, kept),
  (wanted, known, options) =>
    model.connection.request('query.chart', chartRequest(wanted, known, model.query), options),
)
const { columns, spec, made } = summary

const names = computed(() => columns.value.map(({ name }) => name))
const caveats = computed(() => (made.value ? chartCaveats(made.value.spec, made.value.data) : []))
const chart = computed(() => {
  const { points = [], bins = [] } = made.value?.data ?? {}
  return points.length + bins.length > 0 ? made.value : undefined
})
const description = computed(() => {
  const { kind = 'bar', aggregate = 'sum', x, y = [] } = chart.value?.spec ?? {}
  return `${KIND_LABELS[kind]} chart: ${measureLabel(aggregate, kind === 'histogram' ? [] : y)} by ${x}`
})
const moreValues = computed(() =>
  columns.value
    .filter(({ scale, name }) => scale === 'number' && name !== spec.value?.y[0])
    .map(({ name }) => {
      const y = spec.value?.y ?? []
      const checked = y.includes(name)
      const toggled = checked ? y.filter((other) => other !== name) : [...y, name]
      const disabled = !checked && y.length >= MAX_SERIES
      return {
        label: name,
        checked,
        disabled,
        run: () => change({ y: toggled, series: undefined }),
      }
    }),
)
const saves = computed(() =>
  (['svg', 'png'] as const).map((format) => ({
    label: `Save chart as ${format.toUpperCase()}`,
    disabled: !chart.value,
    async run() {
      if (figure.value) saveBlob(await figure.value.image(format, caveats.value), `chart.${format}`)
    },
  })),
)

function change(patch: Partial<ChartSpec>): void {
  if (spec.value) emit('change', { ...spec.value, ...patch })
}

useCommands(() => saves.value)
</script>

<template>
  <SummaryFrame :summary="summary" noun="chart" :caveats="caveats">
    <template v-if="spec" #controls>
      <SettingSelect
        label="Type"
        :value="spec.kind"
        :choices="KINDS"
        :labels="KIND_LABELS"
        @choose="change(withKind(spec, $event, columns))"
      />
      <SettingSelect label="X" :value="spec.x" :choices="names" @choose="change({ x: $event })" />
      <template v-if="spec.kind !== 'histogram'">
        <span class="values">
          <SettingSelect
            label="Y"
            :value="spec.y[0]"
            :choices="names"
            :none="spec.kind === 'scatter' ? undefined : 'Count of rows'"
            @choose="change({ y: [$event] })"
            @clear="change({ y: [] })"
          />
          <UiMenu v-if="spec.y.length > 0 && moreValues.length > 0" :items="moreValues">
            <UiIconButton :icon="Plus" label="Plot more columns" />
          </UiMenu>
        </span>
        <SettingSelect
          v-if="spec.kind !== 'scatter' && spec.y.length > 0"
          label="Combine"
          :value="spec.aggregate"
          :choices="onlyCounts(spec, columns) ? ['count'] : AGGREGATES"
          :labels="AGGREGATE_LABELS"
          @choose="change({ aggregate: $event })"
        />
        <SettingSelect
          label="Series"
          :value="spec.series"
          :choices="names"
          none="None"
          @choose="change({ series: $event, y: spec.y.slice(0, 1) })"
          @clear="change({ series: undefined })"
        />
      </template>
      <UiMenu :items="saves" align="end">
        <UiButton class="save" variant="ghost" :icon="Download">Save chart</UiButton>
      </UiMenu>
    </template>
    <div v-if="chart" class="canvas">
      <ChartFigure ref="figure" :chart="chart" :label="description" />
    </div>
    <EmptyState
      v-else
      :icon="ChartColumn"
      title="Nothing to draw"
      :message="
        made?.data.rows
          ? 'The chosen columns hold no numbers. Choose others above.'
          : 'The result has no rows.'
      "
    />
  </SummaryFrame>
</template>

<style scoped>
.values {
  display: flex;
  gap: 2px;
}

.save {
  margin-left: auto;
}

.canvas {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
  padding: var(--space-3) var(--space-3) var(--space-2);
  overflow: hidden auto;
}
</style>
