<script setup lang="ts">
import { CircleArrowUp } from '@lucide/vue'
import { ref } from 'vue'
import UiButton from '@/components/ui/UiButton.vue'
import { runCommand, useCommands, type Command } from '@/stores/commands'
import { useConnectionsStore } from '@/stores/connections'
import { useDatabaseStore } from '@/stores/database'
import { useOfflineStore } from '@/stores/offline'
import { settleTransaction } from '@/stores/transaction'

const connections = useConnectionsStore()
const offline = useOfflineStore()
const putOff = ref(false)

const update: Command = {
  label: 'Update Litedesk',
  icon: CircleArrowUp,
  /** Tabs and pending changes outlive a reload; a transaction and a half-made copy would not. */
  async run() {
    for (const connection of connections.open) {
      await connection.whenCopied()
      // Behind any submit that is under way.
      await useDatabaseStore(connection).idle()
      if (!(await settleTransaction(connection, 'update Litedesk'))) return
    }
    offline.update()
  },
}

useCommands(() => (offline.updateReady ? [update] : []))
</script>

<template>
  <div v-if="offline.updateReady && !putOff" class="banner" role="status">
    <CircleArrowUp class="muted" />
    <span class="spacer">
      <strong>A new version is ready.</strong>
      Updating reloads the page, and keeps your tabs and pending changes.
    </span>
    <UiButton size="small" variant="ghost" @click="putOff = true">Later</UiButton>
    <UiButton size="small" variant="primary" @click="runCommand(update)">Update</UiButton>
  </div>
</template>
