<script setup lang="ts">
import { Bookmark, Ellipsis, Pencil, Trash2 } from '@lucide/vue'
import type { Connection } from '@/client/connection'
import type { MenuItem } from '@/components/ui/menu-item'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import UiMenu from '@/components/ui/UiMenu.vue'
import { ask, askText } from '@/stores/questions'
import { useSavedQueriesStore, type SavedQuery } from '@/stores/saved-queries'
import { useWorkspaceStore } from '@/stores/workspace'

const { connection } = defineProps<{ connection: Connection }>()

const saved = useSavedQueriesStore(connection)
const workspace = useWorkspaceStore()

async function rename(query: SavedQuery): Promise<void> {
  const name = await askText({
    title: 'Rename saved query',
    label: 'Name',
    value: query.name,
    confirm: 'Rename',
    validate: (typed) => saved.nameProblem(typed, query.id),
  })
  if (name === undefined) return
  await saved.save({ ...query, name })
  const open = workspace.tabs.find((tab) => tab.kind === 'query' && tab.savedQuery === query.id)
  if (open) workspace.updateTab(open.id, { title: name })
}

async function remove({ id, name }: SavedQuery): Promise<void> {
  const choices = [{ label: 'Delete', value: 'delete', variant: 'danger' }] as const
  const message = 'The saved query is deleted. The database is not changed.'
  if (await ask({ title: `Delete “${name}”?`, message, choices })) {
    await saved.remove(id)
  }
}

function actionsFor(query: SavedQuery): MenuItem[] {
  return [
    { label: 'Rename', icon: Pencil, run: () => rename(query) },
    { label: 'Delete', icon: Trash2, danger: true, run: () => remove(query) },
  ]
}
</script>

<template>
  <section
    v-if="saved.queries.length > 0"
    class="saved-queries"
    aria-label="Saved queries"
    data-focus-recovery="back"
  >
    <h2 class="muted">Saved queries</h2>
    <ul>
      <li v-for="query in saved.queries" :key="query.id">
        <button class="open" :title="query.name" @click="saved.open(query)">
          <Bookmark class="muted" /><span class="truncate">{{ query.name }}</span>
        </button>
        <UiMenu :items="actionsFor(query)" align="end">
          <UiIconButton
            class="more"
            :icon="Ellipsis"
            label="Saved query actions"
            :aria-description="query.name"
          />
        </UiMenu>
      </li>
    </ul>
  </section>
</template>

<style scoped>
.saved-queries {
  display: flex;
  flex: none;
  flex-direction: column;
  max-height: 35%;
  border-top: 1px solid var(--border);
}

h2 {
  padding: var(--space-2) var(--space-3) var(--space-1);
  font-size: var(--text-sm);
  font-weight: 500;
}

ul {
  margin: 0;
  padding: 0 6px var(--space-2);
  overflow-y: auto;
  list-style: none;
}

li {
  display: flex;
  border-radius: var(--radius);
}

li:hover {
  background: var(--bg-hover);
}

.open {
  display: flex;
  flex: 1;
  align-items: center;
  gap: 7px;
  min-width: 0;
  height: 26px;
  padding-inline: var(--space-2);
}

@media (hover: hover) {
  li:not(:hover, :focus-within) :deep(.more[aria-expanded='false']) {
    opacity: 0;
  }
}
</style>
