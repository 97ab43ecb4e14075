<script setup lang="ts">
import { Unplug } from '@lucide/vue'
import EmptyState from '@/components/ui/EmptyState.vue'

defineOptions({ inheritAttrs: false })

/** Stands in for a view while its code loads, and if that fails. */
defineProps<{ error?: Error }>()
</script>

<template>
  <EmptyState
    v-if="error"
    :icon="Unplug"
    title="This view could not be loaded"
    message="Check the network, then reload the page. Your tabs and pending changes are kept."
  />
  <div v-else class="loading"><progress aria-label="Loading the view" /></div>
</template>

<style scoped>
.loading {
  display: grid;
  flex: 1;
  place-items: center;
}
</style>
