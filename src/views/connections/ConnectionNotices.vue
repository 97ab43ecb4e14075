<script setup lang="ts">
import { Info } from '@lucide/vue'
import { computedAsync } from '@vueuse/core'
import { computed } from 'vue'
import { hasFileStorage } from '@/client/registry/stored-files'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import UiButton from '@/components/ui/UiButton.vue'
import { useRegistry } from '@/stores/connections'
import { reportError } from '@/stores/notices'
import { standingNotices } from './standing-notices'
import TaskProgress from './TaskProgress.vue'

const registry = useRegistry()
const stores = computedAsync(hasFileStorage, true, {
  onError: (error) => reportError(error, 'Could not check the browser’s storage'),
})
const notices = computed(() => [...standingNotices(registry.value, !stores.value)])
</script>

<template>
  <div class="connection-notices" tabindex="-1" aria-live="polite" data-focus-recovery="here">
    <template v-for="notice in notices" :key="`${notice.failure} ${notice.text}`">
      <ErrorAlert v-if="notice.failure" :title="notice.failure" :error="notice.text">
        <UiButton v-for="{ label, run } in notice.actions" :key="label" size="small" @click="run()">
          {{ label }}
        </UiButton>
      </ErrorAlert>
      <div v-else class="banner">
        <Info />
        <p>{{ notice.text }}</p>
        <UiButton v-for="{ label, run } in notice.actions" :key="label" size="small" @click="run()">
          {{ label }}
        </UiButton>
      </div>
    </template>
    <div class="tasks" aria-live="off">
      <TaskProgress v-for="task in registry.tasks.all" :key="task.key" :task="task" />
    </div>
  </div>
</template>

<style scoped>
.connection-notices {
  flex: none;
  outline: none;
}

/* They float, so that the rows under the pointer do not move when one comes or goes. */
.tasks {
  position: fixed;
  z-index: var(--z-drawer);
  bottom: 40px;
  left: 50%;
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--space-2);
  width: min(580px, 100vw - 16px);
  translate: -50%;
}

.banner > .lucide {
  color: var(--accent-text);
}

.banner > p {
  flex: 1 1 240px;
  padding-block: 2px;
  overflow-wrap: anywhere;
}

.error-alert {
  flex-wrap: wrap;
  border-width: 0 0 1px;
  border-radius: 0;
}

.error-alert :deep(.error-alert-text) {
  flex-basis: 240px;
}
</style>
