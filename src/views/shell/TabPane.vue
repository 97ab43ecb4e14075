<script setup lang="ts">
import { computed } from 'vue'
import type { Connection } from '@/client/connection'
import { useWorkspaceStore } from '@/stores/workspace'
import EmptyWorkspace from './EmptyWorkspace.vue'
import TabPanel from './TabPanel.vue'
import TabStrip from './TabStrip.vue'

const { position } = defineProps<{ connection: Connection; position: number }>()

const workspace = useWorkspaceStore()
const pane = computed(() => workspace.layout.panes[position] ?? { tabs: [], shown: undefined })
const focused = computed(() => workspace.layout.focused === position)
// In an order that dragging a tab does not change: a moved element loses its scroll position.
const panels = computed(() => pane.value.tabs.toSorted((a, b) => a.id.localeCompare(b.id)))

function takeFocus(): void {
  if (pane.value.shown) workspace.showTab(pane.value.shown)
}
</script>

<template>
  <TabStrip :connection="connection" :pane="pane" :position="position" />
  <div class="panels" @focusin="takeFocus" @pointerdown.capture="takeFocus">
    <TabPanel
      v-for="tab in panels"
      :key="tab.id"
      :connection="connection"
      :tab="tab"
      :shown="tab.id === pane.shown"
      :active="tab.id === pane.shown && focused"
    />
    <EmptyWorkspace v-if="panels.length === 0" :connection="connection" />
  </div>
</template>

<style scoped>
.panels {
  position: relative;
  display: flex;
  flex: 1;
  min-height: 0;
  isolation: isolate;
}
</style>
