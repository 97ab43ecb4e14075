<script setup lang="ts">
import { defineAsyncComponent } from 'vue'
import type { Connection } from '@/client/connection'
import { useTypeAhead } from '@/components/type-ahead/use-type-ahead'
import UiDialog from '@/components/ui/UiDialog.vue'
import UiSplitter from '@/components/ui/UiSplitter.vue'
import { useLikelyRelationsStore } from '@/stores/likely-relations'
import { useSavedQueriesStore } from '@/stores/saved-queries'
import { useShellStore } from '@/stores/shell'
import { useWorkspaceStore } from '@/stores/workspace'
import PendingElsewhere from './PendingElsewhere.vue'
import SideBar from './SideBar.vue'
import TabPane from './TabPane.vue'
import { useWorkspaceCommands } from './use-workspace-commands'
import ViewingSwitches from './ViewingSwitches.vue'

const LikelyRelationsDialog = defineAsyncComponent(
  () => import('@/components/relations/LikelyRelationsDialog.vue'),
)

const { connection } = defineProps<{ connection: Connection }>()

const shell = useShellStore()
const workspace = useWorkspaceStore()
const likely = useLikelyRelationsStore(connection)

useWorkspaceCommands(() => connection)
useTypeAhead()
// This reads them, since the palette lists them even while the sidebar is hidden.
useSavedQueriesStore(connection)
workspace.$onAction(({ name }) => {
  if (shell.isNarrow && name.startsWith('open')) shell.sidebarOpen = false
})
</script>

<template>
  <UiSplitter
    name="sidebar"
    label="Resize the sidebar"
    :initial="232"
    :min="160"
    :collapsed="shell.isNarrow || !shell.sidebarOpen"
  >
    <template #first><SideBar :connection="connection" /></template>
    <template #second>
      <UiSplitter
        v-if="!workspace.loading"
        name="panes"
        label="Resize the two panes"
        sized="second"
        :direction="shell.isNarrow ? 'column' : 'row'"
        :min="240"
        :collapsed="workspace.layout.panes.length < 2"
      >
        <template #first><TabPane :connection="connection" :position="0" /></template>
        <template #second><TabPane :connection="connection" :position="1" /></template>
      </UiSplitter>
    </template>
  </UiSplitter>
  <Teleport defer to="#database-status"
    ><PendingElsewhere :connection /><ViewingSwitches
  /></Teleport>
  <UiDialog
    v-if="shell.isNarrow && shell.sidebarOpen"
    class="drawer"
    title="Sidebar"
    bare
    @close="shell.sidebarOpen = false"
  >
    <!-- With the focus in the filter, a phone would cover the tree with its keyboard. -->
    <SideBar :connection="connection" tabindex="-1" autofocus />
  </UiDialog>
  <LikelyRelationsDialog v-if="likely.reviewing" :connection />
</template>

<style>
.ui-dialog.drawer {
  position: fixed;
  width: min(300px, 85vw);
  border-width: 0 1px 0 0;
  border-radius: 0;
  inset: 0 auto 0 0;
}
</style>
