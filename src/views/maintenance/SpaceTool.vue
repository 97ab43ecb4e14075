<script setup lang="ts">
import { ChartBarBig } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { Connection } from '@/client/connection'
import UiButton from '@/components/ui/UiButton.vue'
import { NO_DBSTAT, useSpace } from '@/composables/use-space'
import { formatBytes, formatCount } from '@/sql/quantities'
import ToolSection from './ToolSection.vue'

const { connection } = defineProps<{ connection: Connection }>()

const FIRST_ROWS = 8

const { job, space, measure } = useSpace(
  () => connection,
  () => undefined,
)
const showsAll = ref(false)
const trees = computed(() =>
  typeof space.value === 'object' ? space.value.toSorted((a, b) => b.bytes - a.bytes) : [],
)
const total = computed(() => trees.value.reduce((sum, tree) => sum + tree.bytes, 0))

function percent(part: number, whole: number): string {
  return `${whole > 0 ? Math.round((part / whole) * 100) : 0}%`
}
</script>

<template>
  <ToolSection
    title="Space"
    summary="The pages that each table and index takes up, largest first."
    failure="Could not measure the database"
    :icon="ChartBarBig"
    :job="job"
  >
    <template #actions>
      <UiButton v-if="space !== 'unavailable'" @click="measure">Measure</UiButton>
      <UiButton v-if="trees.length > FIRST_ROWS" @click="showsAll = !showsAll">
        {{ showsAll ? 'Show the largest' : `Show all ${formatCount(trees.length)}` }}
      </UiButton>
    </template>
    <p v-if="space === 'unavailable'">{{ NO_DBSTAT }}</p>
    <p v-else-if="space === 'costly'" class="muted">Measuring reads the whole file.</p>
    <div v-else-if="space" class="sheet-frame" role="group" tabindex="0" aria-label="Space used">
      <table>
        <thead>
          <tr>
            <th>Table or index</th>
            <th class="number">Size</th>
            <th colspan="2">Share</th>
            <th class="number">Unused</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="tree in showsAll ? trees : trees.slice(0, FIRST_ROWS)" :key="tree.name">
            <th scope="row">
              {{ tree.name }}
              <span v-if="tree.table !== tree.name" class="muted owner">of {{ tree.table }}</span>
            </th>
            <td class="number">{{ formatBytes(tree.bytes) }}</td>
            <td class="number share">{{ percent(tree.bytes, total) }}</td>
            <td class="track">
              <div
                class="bar"
                :class="{ index: tree.table !== tree.name }"
                :style="{ width: percent(tree.bytes, trees[0]?.bytes ?? 0) }"
              />
            </td>
            <td class="number muted">{{ percent(tree.unusedBytes, tree.bytes) }}</td>
          </tr>
        </tbody>
      </table>
    </div>
  </ToolSection>
</template>

<style scoped>
td {
  white-space: nowrap;
}

.owner {
  font-weight: 400;
}

.share {
  width: 1%;
}

.track {
  width: 34%;
}

.bar {
  min-width: 2px;
  height: 8px;
  border-radius: 2px;
  background: var(--chart-1);
}

.bar.index {
  background: var(--chart-8);
}
</style>
