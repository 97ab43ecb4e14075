<script setup lang="ts">
import { HardDrive, Hourglass } from '@lucide/vue'
import { useConnectionsStore, useRegistry } from '@/stores/connections'
import { describeMode } from './describe-mode'

const connections = useConnectionsStore()
const registry = useRegistry()
</script>

<template>
  <button
    v-if="registry.active"
    class="storage-status"
    type="button"
    title="Connection details"
    @click="connections.panelShown = true"
  >
    <component :is="registry.active.mode === 'stored' ? HardDrive : Hourglass" :size="13" />
    <span class="truncate">{{ describeMode(registry.active) }}</span>
  </button>
</template>

<style scoped>
.storage-status {
  display: inline-flex;
  align-items: center;
  gap: 6px;
  min-width: 24px;
  height: 24px;
  padding: 0 6px;
  border-radius: var(--radius-sm);
}

.storage-status:hover {
  background: var(--bg-hover);
}
</style>
