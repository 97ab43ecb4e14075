<script setup lang="ts">
import { computed } from 'vue'
import { plural } from '@/sql/quantities'
import { binLabel, labeller } from '@/models/chart/labels'
import type { ColumnFormat } from '@/sql/column-formats/column-format'
import type { Bin, Profile } from '@/sql/protocol/query'

const { histogram, format } = defineProps<{
  histogram: Profile['histogram']
  format?: ColumnFormat
}>()

const title = computed(() => `Histogram of ${histogram.of === 'length' ? 'lengths' : 'values'}`)
const tallest = computed(() => histogram.bins.reduce((a, b) => (b.count > a.count ? b : a)))
const edge = (at = 0): string =>
  labeller(histogram.of === 'time', histogram.of === 'number' ? format : undefined)(at)
const describe = (bin: Bin): string => `${binLabel(bin, edge)}: ${plural(bin.count, 'row')}`
</script>

<template>
  <section>
    <h3>{{ title }}</h3>
    <div class="bars" role="img" :aria-label="`${title}. The commonest is ${describe(tallest)}`">
      <span v-for="(bin, index) in histogram.bins" :key="index" :title="describe(bin)">
        <span v-if="bin.count > 0" :style="{ height: `${(bin.count / tallest.count) * 100}%` }" />
      </span>
    </div>
    <p class="edges muted">
      <span>{{ edge(histogram.bins[0]?.from) }}</span>
      <span>{{ edge(histogram.bins.at(-1)?.to) }}</span>
    </p>
  </section>
</template>

<style scoped>
.bars {
  display: flex;
  gap: 2px;
  height: 80px;
  margin-top: var(--space-2);
  border-bottom: 1px solid var(--border-strong);
}

.bars > span {
  display: flex;
  flex: 1;
  align-items: flex-end;
}

.bars > span:hover {
  background: var(--bg-hover);
}

.bars > span > span {
  flex: 1;
  min-height: 2px;
  border-radius: 2px 2px 0 0;
  background: var(--chart-1);
}

.edges {
  display: flex;
  justify-content: space-between;
  margin-top: 2px;
  font-size: var(--text-xs);
}
</style>
