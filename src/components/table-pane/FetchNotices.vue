<script setup lang="ts">
import { computed } from 'vue'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import JobProgress from '@/components/ui/JobProgress.vue'
import UiButton from '@/components/ui/UiButton.vue'
import { plural } from '@/sql/quantities'
import { useObserved } from '@/composables/use-observed'
import type { Model } from '@/models/rows/model'

/** Says why rows are missing: a slow fetch, a failed one, or a spool that paused or stopped. */
const props = defineProps<{ model: Model; cancellable: boolean }>()

const live = useObserved(() => props.model)
const fetching = computed(() => ({
  running: props.cancellable && live.value.busy,
  progress: undefined,
  cancel: () => props.model.cancel(),
}))
const partial = computed(() => {
  const { count, state, reason } = live.value.extent
  if (state === 'paused') return `Paused after ${plural(count, 'row')}, to spare storage.`
  return state === 'stopped' ? `Stopped after ${plural(count, 'row')}. ${reason ?? ''}` : undefined
})
</script>

<template>
  <ErrorAlert
    class="fetch-error"
    :error="live.error"
    :title="`Could not read ${live.status === 'failed' ? '' : 'all of '}${live.name}`"
  >
    <UiButton size="small" @click="model.refresh()">Try again</UiButton>
  </ErrorAlert>
  <div v-if="partial && !live.error" class="banner" role="status">
    {{ partial }}
    <UiButton v-if="live.extent.state === 'paused'" size="small" @click="model.fetchMore()"
      >Fetch more</UiButton
    >
    <UiButton v-else size="small" @click="model.refresh()">Fetch again</UiButton>
  </div>
  <JobProgress class="floating fetching" :job="fetching" label="Fetching rows" />
</template>

<style scoped>
.fetch-error {
  flex: none;
  margin: var(--space-2);
}

.fetching {
  position: absolute;
  z-index: 5;
  bottom: var(--space-5);
  left: 50%;
  width: min(340px, 90%);
  padding: var(--space-2) var(--space-3);
  translate: -50%;
}
</style>
