<script setup lang="ts">
import { Database, Ellipsis, FileClock, Flag } from '@lucide/vue'
import { computed, type Component } from 'vue'
import type { Connection } from '@/client/connection'
import type { MenuItem } from '@/components/ui/menu-item'
import UiButton from '@/components/ui/UiButton.vue'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import UiMenu from '@/components/ui/UiMenu.vue'
import type { SavedState } from '@/models/changes/checkpoints'
import type { Other } from '@/models/changes/comparing'
import { formatBytes } from '@/sql/quantities'
import { askForCheckpoint, deleteCheckpoint, KEPT_SIZE, restore } from '@/stores/checkpoint-actions'
import { useConnectionsStore } from '@/stores/connections'
import { canDesign } from '@/stores/designer'

const { connection, others } = defineProps<{
  connection: Connection
  others: readonly Other[]
  chosen?: string
}>()
defineEmits<{ choose: [id: string] }>()

const times = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' })
const fromFile = useConnectionsStore().registry.entryOf(connection.id)?.origin !== undefined
const hasOpened = computed(() => others.some((each) => 'path' in each && !each.takenAt))

function describe(other: Other): { icon: Component; detail: string } {
  if (!('path' in other)) return { icon: Database, detail: 'Another open database' }
  const when = other.takenAt ? times.format(other.takenAt) : 'The original file'
  return { icon: other.takenAt ? Flag : FileClock, detail: `${when} · ${formatBytes(other.bytes)}` }
}

function menuOf(state: SavedState): MenuItem[] {
  const remove = { label: 'Delete…', danger: true, run: () => deleteCheckpoint(connection, state) }
  return [
    { label: 'Restore…', disabled: !canDesign(connection), run: () => restore(connection, state) },
    ...(state.takenAt ? [remove] : []),
  ]
}
</script>

<template>
  <div class="baselines">
    <div class="toolbar">
      <h2 class="spacer">Compare with</h2>
      <UiButton size="small" :icon="Flag" @click="askForCheckpoint(connection)">
        Take checkpoint
      </UiButton>
    </div>
    <ul>
      <li v-for="other in others" :key="other.id" :class="{ chosen: other.id === chosen }">
        <button
          class="choice"
          :aria-current="other.id === chosen"
          @click="$emit('choose', other.id)"
        >
          <component :is="describe(other).icon" class="muted" />
          <span class="truncate name" :title="other.name">{{ other.name }}</span>
          <span class="truncate muted detail">{{ describe(other).detail }}</span>
        </button>
        <UiMenu v-if="'path' in other" :items="menuOf(other)" align="end">
          <UiIconButton :icon="Ellipsis" :label="`Actions on ${other.name}`" />
        </UiMenu>
      </li>
    </ul>
    <p class="muted">
      <template v-if="fromFile && !hasOpened">
        A file is kept as it was opened only up to {{ KEPT_SIZE }}; a checkpoint works at any size.
      </template>
      Other databases that you open are listed here too.
    </p>
  </div>
</template>

<style scoped>
.baselines {
  display: flex;
  flex: 0 0 264px;
  flex-direction: column;
  min-width: 0;
  overflow: auto;
  border-right: 1px solid var(--border);
}

h2 {
  padding-left: var(--space-1);
  font-size: var(--text-md);
}

ul {
  margin: 0;
  padding: var(--space-1);
}

li {
  display: flex;
  align-items: center;
  padding-right: var(--space-1);
  border-radius: var(--radius);
}

li:hover {
  background: var(--bg-hover);
}

li.chosen {
  background: var(--accent-bg);
}

.choice {
  display: grid;
  flex: 1;
  grid-template-columns: auto minmax(0, 1fr);
  align-items: center;
  gap: 0 var(--space-2);
  min-width: 0;
  padding: 6px 0 6px var(--space-2);
  border-radius: inherit;
  text-align: start;
}

.name {
  font-weight: 500;
}

.detail {
  grid-column: 2;
  font-size: var(--text-xs);
}

p {
  padding: var(--space-2) var(--space-3);
  font-size: var(--text-sm);
}

@media (width < 760px) {
  .baselines {
    flex: none;
    max-height: 35%;
    border-right: 0;
    border-bottom: 1px solid var(--border);
  }
}
</style>
