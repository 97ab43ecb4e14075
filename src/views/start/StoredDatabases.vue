<script setup lang="ts">
import { Database, Trash2 } from '@lucide/vue'
import { computedAsync, formatTimeAgo } from '@vueuse/core'
import { computed } from 'vue'
import type { Entry } from '@/client/registry/entry'
import { workingCopyPath } from '@/client/registry/paths'
import { storedFile } from '@/client/registry/stored-files'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import { formatBytes } from '@/sql/quantities'
import { attempt, reportError } from '@/stores/notices'
import { useConnectionsStore, useRegistry } from '@/stores/connections'
import { onDatabase } from '@/stores/load-connection-actions'

const connections = useConnectionsStore()
const registry = useRegistry()
const entries = computed(() => registry.value.stored)

async function measure({ id }: Entry): Promise<[string, string]> {
  const file = await storedFile(workingCopyPath(id))
  return [id, file ? formatBytes(file.size) : 'missing']
}

const sizes = computedAsync(
  async () => new Map(await Promise.all(entries.value.map(measure))),
  undefined,
  { onError: (error) => reportError(error, 'Could not measure the stored databases') },
)

function open({ id, name }: Entry): void {
  void attempt(`Could not open ${name}`, () => connections.activate(id))
}

function remove({ id, name }: Entry): void {
  void onDatabase(`Could not remove ${name}`, (actions) => actions.remove(registry.value, id))
}
</script>

<template>
  <section aria-labelledby="stored-databases">
    <h3 id="stored-databases" class="muted">In this browser</h3>
    <ul>
      <li v-for="entry in entries" :key="entry.id">
        <button type="button" :aria-busy="registry.busy.has(entry.id)" @click="open(entry)">
          <Database />
          <span class="name truncate">{{ entry.name }}</span>
          <span v-if="entry.unexported" class="badge">not exported</span>
          <span class="spacer" />
          <span class="when muted">{{ formatTimeAgo(new Date(entry.usedAt)) }}</span>
          <span class="size muted number">{{ sizes?.get(entry.id) }}</span>
        </button>
        <UiIconButton :icon="Trash2" :label="`Remove ${entry.name}`" @click="remove(entry)" />
      </li>
    </ul>
  </section>
</template>

<style scoped>
h3 {
  margin: var(--space-2) var(--space-1);
  font-size: var(--text-sm);
  font-weight: 500;
}

ul {
  margin: 0;
  padding: var(--space-1);
  border: 1px solid var(--border);
  border-radius: var(--radius-lg);
  background: var(--bg);
  box-shadow: var(--shadow-sm);
}

li {
  display: flex;
  align-items: center;
  padding-right: 6px;
  border-radius: var(--radius);
}

li:hover {
  background: var(--bg-hover);
}

li > button:first-child {
  display: flex;
  flex: 1;
  align-items: center;
  gap: var(--space-2);
  min-width: 0;
  height: 36px;
  padding: 0 10px;
  border-radius: var(--radius);
  white-space: nowrap;
}

[aria-busy='true'] {
  cursor: progress;
}

li > button:first-child > .lucide {
  color: var(--accent-text);
}

.name {
  font-weight: 500;
}

.badge {
  background: var(--changed-bg);
  color: var(--changed);
}

.size {
  min-width: 64px;
}

@media (max-width: 560px) {
  .when {
    display: none;
  }
}
</style>
