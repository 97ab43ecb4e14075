<script setup lang="ts">
import type { Connection } from '@/client/connection'
import RelationsOffer from '@/components/relations/RelationsOffer.vue'
import { useWorkspaceStore } from '@/stores/workspace'
import SavedQueries from '@/views/query/SavedQueries.vue'
import SchemaPanel from '@/views/schema/SchemaPanel.vue'
import { TOOLS } from './tab-kinds'

defineProps<{ connection: Connection }>()

const workspace = useWorkspaceStore()
</script>

<template>
  <nav class="sidebar" aria-label="Database">
    <SchemaPanel :connection="connection" />
    <RelationsOffer :connection="connection" />
    <SavedQueries :connection="connection" />
    <div class="tools">
      <button
        v-for="({ command }, name) in TOOLS"
        :key="name"
        type="button"
        :aria-current="workspace.activeTab?.kind === name"
        @click="workspace.openTool(name)"
      >
        <component :is="command.icon" class="muted" />
        <span class="truncate">{{ command.label }}</span>
      </button>
    </div>
  </nav>
</template>

<style scoped>
.sidebar {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
  outline: none;
  background: var(--bg-subtle);
}

.tools {
  flex: none;
  padding: 6px;
  border-top: 1px solid var(--border);
}

.tools button {
  display: flex;
  align-items: center;
  gap: 7px;
  width: 100%;
  height: var(--control-height);
  padding: 0 var(--space-2);
  border-radius: var(--radius);
}

.tools button:hover {
  background: var(--bg-hover);
}

.tools button[aria-current='true'] {
  background: var(--selection);
}
</style>
