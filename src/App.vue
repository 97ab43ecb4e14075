<script setup lang="ts">
import { useEventListener } from '@vueuse/core'
import { computed } from 'vue'
import { runCommandForKeys } from '@/stores/commands'
import { useFocusRecovery } from '@/composables/use-focus-recovery'
import { useQuestionsStore } from '@/stores/questions'
import { useConnectionsStore } from '@/stores/connections'
import ConnectionNotices from '@/views/connections/ConnectionNotices.vue'
import FileIntake from '@/views/connections/FileIntake.vue'
import DesignerDialogs from '@/views/designer/DesignerDialogs.vue'
import PaletteDialogs from '@/views/palette/PaletteDialogs.vue'
import AppHeader from '@/views/shell/AppHeader.vue'
import { usePageChrome } from '@/views/shell/use-page-chrome'
import NoticeStack from '@/views/shell/NoticeStack.vue'
import QuestionDialog from '@/views/shell/QuestionDialog.vue'
import { useStartup } from '@/views/shell/use-startup'
import StartupFailure from '@/views/shell/StartupFailure.vue'
import StatusBar from '@/views/shell/StatusBar.vue'
import UpdateBanner from '@/views/shell/UpdateBanner.vue'
import { WorkspaceView } from '@/views/shell/lazy-workspace'
import StartScreen from '@/views/start/StartScreen.vue'
import TransferDialogs from '@/views/transfer/TransferDialogs.vue'
import { useWorkspaceStore } from '@/stores/workspace'

const connections = useConnectionsStore()
const questions = useQuestionsStore()
const workspace = useWorkspaceStore()
const failure = useStartup()
const busy = computed(() => !failure.value && (connections.restoring || workspace.loading))

usePageChrome()
useFocusRecovery()
useEventListener('keydown', runCommandForKeys)
</script>

<template>
  <div class="app">
    <AppHeader />
    <main :aria-busy="busy">
      <UpdateBanner />
      <StartupFailure v-if="failure" :error="failure" />
      <template v-else>
        <FileIntake />
        <ConnectionNotices />
        <WorkspaceView
          v-if="connections.active"
          :key="connections.active.id"
          :connection="connections.active"
        />
        <StartScreen v-else-if="!connections.restoring" />
        <TransferDialogs />
        <DesignerDialogs />
      </template>
    </main>
    <StatusBar />
    <PaletteDialogs />
    <QuestionDialog
      v-if="questions.current"
      :key="questions.current.id"
      :question="questions.current"
    />
    <NoticeStack />
  </div>
</template>

<style scoped>
.app,
main {
  display: flex;
  flex-direction: column;
}

.app {
  height: 100%;
}

main {
  flex: 1;
  min-height: 0;
}
</style>
