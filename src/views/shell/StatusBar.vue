<script setup lang="ts">
import { Check, CloudOff, Keyboard } from '@lucide/vue'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import { useOfflineStore } from '@/stores/offline'
import { useShellStore } from '@/stores/shell'
import StorageStatus from '@/views/connections/StorageStatus.vue'
import { KEYS } from '@/models/text/shortcuts'

const offline = useOfflineStore()
const shell = useShellStore()
</script>

<template>
  <footer>
    <div id="tab-status" />
    <div id="database-status" />
    <div class="standing">
      <StorageStatus />
      <span v-if="offline.ready" class="offline"><Check :size="13" />Works offline</span>
      <span v-else-if="offline.failure" class="offline" :title="offline.failure">
        <CloudOff :size="13" />Online only
      </span>
      <UiIconButton
        :icon="Keyboard"
        label="Keyboard shortcuts"
        :keys="KEYS.shortcuts"
        size="small"
        @click="shell.overlay = 'keys'"
      />
    </div>
  </footer>
</template>

<style scoped>
footer,
#tab-status,
#database-status,
.standing,
.offline {
  display: flex;
  align-items: center;
  gap: var(--space-3);
  white-space: nowrap;
}

footer {
  flex: none;
  height: 27px;
  padding: 0 var(--space-1) 0 var(--space-3);
  border-top: 1px solid var(--border);
  background: var(--bg-subtle);
  color: var(--text-muted);
  font-size: var(--text-sm);
  font-variant-numeric: tabular-nums;
}

#tab-status {
  flex: 1;
  min-width: 0;
  overflow: hidden;
}

#database-status:empty {
  display: none;
}

.offline {
  gap: var(--space-1);
}

@media (max-width: 720px) {
  #tab-status:not(:empty) ~ .standing {
    display: none;
  }
}
</style>
