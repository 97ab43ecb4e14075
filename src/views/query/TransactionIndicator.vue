<script setup lang="ts">
import type { Connection } from '@/client/connection'
import UiButton from '@/components/ui/UiButton.vue'
import { useObserved } from '@/composables/use-observed'
import { useCommands } from '@/stores/commands'
import { attempt, notify } from '@/stores/notices'
import { endTransaction } from '@/stores/transaction'

const { connection } = defineProps<{ connection: Connection }>()

const observed = useObserved(() => connection)

async function end(how: 'commit' | 'rollback'): Promise<void> {
  await attempt(
    `Could not ${how === 'commit' ? 'commit' : 'roll back'} the transaction`,
    async () => {
      if (!(await endTransaction(connection, how))) return
      notify(how === 'commit' ? 'Transaction committed' : 'Transaction rolled back')
    },
  )
}

useCommands(() => {
  const disabled = !observed.value.state.inTransaction
  return [
    { label: 'Commit transaction', disabled, run: () => end('commit') },
    { label: 'Roll back transaction', disabled, run: () => end('rollback') },
  ]
})
</script>

<template>
  <div v-if="observed.state.inTransaction" class="transaction" data-focus-recovery="back">
    <span role="status" title="Changes since BEGIN are not saved until you commit"
      >Transaction open</span
    >
    <UiButton size="small" @click="end('commit')">Commit</UiButton>
    <UiButton size="small" @click="end('rollback')">Rollback</UiButton>
  </div>
</template>

<style scoped>
.transaction {
  display: flex;
  flex: none;
  align-items: center;
  gap: var(--space-1);
  padding: 2px 2px 2px var(--space-2);
  border-radius: 8px;
  background: var(--changed-bg);
}

span {
  margin-right: var(--space-1);
  color: var(--changed);
  font-size: var(--text-sm);
  font-weight: 500;
  white-space: nowrap;
}
</style>
