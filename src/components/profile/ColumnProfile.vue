<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue'
import { isFiltered } from '@/components/grid/header/use-typed-filter'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import JobProgress from '@/components/ui/JobProgress.vue'
import UiDialog from '@/components/ui/UiDialog.vue'
import { useJob } from '@/composables/use-job'
import { partialCaveats } from '@/models/chart/caveats'
import { filterToValue } from '@/models/query/value-filter'
import type { Profile } from '@/sql/protocol/query'
import type { Value } from '@/sql/value'
import type { TableStore } from '@/stores/table'
import ProfileFacts from './ProfileFacts.vue'
import ProfileHistogram from './ProfileHistogram.vue'
import TopValues from './TopValues.vue'

const { table, column } = defineProps<{ table: TableStore; column: number }>()
const emit = defineEmits<{ close: [] }>()

const { model } = table
const format = computed(() => table.model.columns[column]?.format)
const job = useJob()
const profile = shallowRef<Profile>()
const progress = computed(() => ({
  running: job.running,
  progress: job.progress,
  cancel: () => emit('close'),
}))
const scope = [
  isFiltered(model.filter) ? 'The rows that meet the filter' : 'All rows',
  table.changeCount > 0 ? ', without pending changes.' : '.',
].join('')

async function read(): Promise<void> {
  profile.value = undefined
  await job.run(async (options) => {
    const { connection, query } = model
    await connection.whenCopied(options.signal)
    const request = { query, column, format: format.value?.spec }
    profile.value = await connection.request('query.profile', request, options)
  })
}

watch(format, read, { immediate: true })

function filter(value: Value): void {
  table.setFilter(filterToValue(model, column, value))
  emit('close')
}
</script>

<template>
  <UiDialog
    :title="`Profile of ${model.columns[column]?.label}`"
    :description="scope"
    @close="emit('close')"
  >
    <div class="profile">
      <ErrorAlert :error="job.error" title="Could not profile the column" />
      <div v-if="job.running" class="waiting">
        <JobProgress :job="progress" label="Reading the column" />
      </div>
      <template v-if="profile">
        <p v-for="caveat in partialCaveats(profile)" :key="caveat" class="banner">{{ caveat }}</p>
        <ProfileFacts :profile :format />
        <ProfileHistogram
          v-if="profile.histogram.bins.length > 1"
          :histogram="profile.histogram"
          :format
        />
        <TopValues v-if="profile.rows > 0" :profile :format @choose="filter" />
      </template>
    </div>
  </UiDialog>
</template>

<style scoped>
.profile {
  display: flex;
  flex-direction: column;
  gap: var(--space-4);
}

.waiting {
  display: grid;
  place-content: center;
  height: 200px;
}
</style>
