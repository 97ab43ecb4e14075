<script setup lang="ts">
import { ArrowLeft, Plus, X } from '@lucide/vue'
import { TabsList, TabsRoot, TabsTrigger } from 'reka-ui'
import { computed, nextTick, shallowRef, useTemplateRef, watch } from 'vue'
import type { Connection } from '@/client/connection'
import UiContextMenu from '@/components/ui/UiContextMenu.vue'
import UiButton from '@/components/ui/UiButton.vue'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import { formatKeys } from '@/models/text/keys'
import { KEYS } from '@/models/text/shortcuts'
import { recoverFocus } from '@/composables/use-focus-recovery'
import { useObserved } from '@/composables/use-observed'
import { useDatabaseStore } from '@/stores/database'
import { usePendingStore } from '@/stores/pending'
import type { Tab } from '@/stores/tab'
import type { Pane } from '@/stores/tab-layout'
import { useWorkspaceStore } from '@/stores/workspace'
import { closeTabs, renameTab, tabActions } from './tab-actions'
import { kindOf } from './tab-kinds'

const { connection, pane, position } = defineProps<{
  connection: Connection
  pane: Pane
  position: number
}>()

const DRAGGED = 'application/x-litedesk-tab'

const workspace = useWorkspaceStore()
const database = useDatabaseStore(connection)
const pending = usePendingStore(connection)
const observed = useObserved(() => connection)
const list = useTemplateRef('list')
const newQuery = useTemplateRef('newQuery')
const menuTab = shallowRef<Tab>()

const entries = computed(() =>
  pane.tabs.map((tab) => ({
    tab,
    ...kindOf(tab).look(tab, observed.value.objects),
    dirty: [...(tab.kind === 'table' ? [tab.table] : []), ...pending.tablesOf([tab.id])].some(
      database.isDirty,
    ),
  })),
)

function shownElement(): HTMLElement | null | undefined {
  return list.value?.querySelector('[aria-selected=true]')
}

/** Shows the tab to which a key moved the focus. A view takes the focus as it shows: take it back. */
async function followKey(event: KeyboardEvent): Promise<void> {
  if (!event.defaultPrevented) return
  await nextTick()
  const tab = pane.tabs.find(({ id }) => document.activeElement?.id === `tab-${id}`)
  if (!tab || tab.id === pane.shown) return
  workspace.showTab(tab.id)
  await nextTick()
  shownElement()?.focus()
}

function allowDrop(event: DragEvent): void {
  if (event.dataTransfer?.types.includes(DRAGGED)) event.preventDefault()
}

function drop(event: DragEvent): void {
  const id = event.dataTransfer?.getData(DRAGGED)
  const over = pane.tabs.findIndex((tab) => (event.target as Element).closest(`#tab-${tab.id}`))
  if (id) workspace.moveTab(id, position, over < 0 ? undefined : over)
}

// When the tab that had the focus closes, its neighbour takes over, or else the way to a new one.
watch(
  () => pane.tabs.length,
  () => recoverFocus(shownElement() ?? newQuery.value?.$el),
  { flush: 'post' },
)
watch(
  () => [pane.shown, list.value],
  () => shownElement()?.scrollIntoView({ block: 'nearest', inline: 'nearest' }),
  { flush: 'post' },
)
</script>

<template>
  <!-- Tabs show on a click, not on the press that reka-ui reports: that may begin a drag or a close. -->
  <TabsRoot
    :model-value="pane.shown ?? ''"
    class="strip"
    :class="{ focused: workspace.layout.focused === position }"
    @dragover="allowDrop"
    @drop="drop"
  >
    <UiContextMenu v-if="entries.length" :items="menuTab ? tabActions(connection, menuTab) : []">
      <TabsList as-child>
        <div
          ref="list"
          tabindex="-1"
          :aria-label="position === 0 ? 'Open tabs' : 'Tabs at the side'"
          @keydown="followKey"
          @wheel.passive="list?.scrollBy($event.deltaY, 0)"
        >
          <TabsTrigger
            v-for="{ tab, label, icon, dirty } in entries"
            :key="tab.id"
            :value="tab.id"
            as-child
          >
            <div
              :id="`tab-${tab.id}`"
              draggable="true"
              :tabindex="tab.id === pane.shown ? 0 : -1"
              :title="dirty ? `${label} has pending changes` : label"
              aria-keyshortcuts="Delete"
              @click="workspace.showTab(tab.id)"
              @dblclick="tab.kind === 'query' && renameTab(tab)"
              @click.middle="closeTabs(connection, [tab])"
              @contextmenu="menuTab = tab"
              @dragstart="$event.dataTransfer?.setData(DRAGGED, tab.id)"
              @keydown.delete.prevent="closeTabs(connection, [tab])"
            >
              <component :is="icon" :size="14" />
              <span class="truncate">{{ label }}</span>
              <span v-if="dirty" class="changed-dot" />
              <!-- For the pointer alone: a tab may hold no other control, and Delete closes it. -->
              <span
                class="close"
                aria-hidden="true"
                title="Close"
                @click.stop="closeTabs(connection, [tab])"
              >
                <X :size="13" />
              </span>
            </div>
          </TabsTrigger>
        </div>
      </TabsList>
    </UiContextMenu>
    <template v-if="position === 0">
      <UiButton
        ref="newQuery"
        class="new"
        variant="ghost"
        size="small"
        :icon="Plus"
        :title="formatKeys(KEYS.newQuery)"
        @click="workspace.openQuery()"
      >
        <span class="wide-only">New query</span>
      </UiButton>
      <span class="spacer" />
      <UiIconButton
        v-if="workspace.canGoBack"
        :icon="ArrowLeft"
        label="Go back"
        :keys="KEYS.back"
        @click="workspace.back()"
      />
    </template>
  </TabsRoot>
</template>

<style scoped>
.strip {
  display: flex;
  flex: none;
  align-items: center;
  gap: var(--space-1);
  height: 35px;
  padding-right: var(--space-2);
  background: var(--bg-subtle);
  box-shadow: inset 0 -1px var(--border);
}

.new {
  color: var(--text-muted);
}

.new:first-child {
  margin-left: var(--space-1);
}

[role='tablist'] {
  display: flex;
  height: 100%;
  overflow-x: auto;
  scrollbar-width: none;
}

[role='tab'] {
  display: flex;
  flex: none;
  align-items: center;
  gap: 6px;
  max-width: 220px;
  padding: 0 6px 0 var(--space-3);
  border-right: 1px solid var(--border);
  outline-offset: -2px;
  color: var(--text-muted);
  cursor: default;
  user-select: none;
}

[role='tab']:hover {
  color: var(--text);
}

[role='tab'][aria-selected='true'] {
  background: var(--bg);
  color: var(--text);
}

.focused [aria-selected='true'] {
  box-shadow: inset 0 2px var(--accent);
}

.focused [aria-selected='true'] > .lucide {
  color: var(--accent-text);
}

.close {
  display: flex;
  padding: 3px;
  border-radius: var(--radius-sm);
  color: var(--text-muted);
  visibility: hidden;
}

.close:hover {
  background: var(--bg-active);
}

[role='tab']:is(:hover, [aria-selected='true']) .close {
  visibility: inherit;
}
</style>
