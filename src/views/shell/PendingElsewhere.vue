<script setup lang="ts">
import { Check, ListChecks } from '@lucide/vue'
import { computed, defineAsyncComponent, ref } from 'vue'
import type { Connection } from '@/client/connection'
import UiButton from '@/components/ui/UiButton.vue'
import { formatCount, plural } from '@/sql/quantities'
import { tableId } from '@/sql/schema'
import { runCommand, useCommands } from '@/stores/commands'
import { usePendingStore } from '@/stores/pending'
import { useWorkspaceStore } from '@/stores/workspace'

const ReviewDialog = defineAsyncComponent(() => import('@/components/table-pane/ReviewDialog.vue'))

/** Tells of the pending changes that the view on screen does not count. */
const { connection } = defineProps<{ connection: Connection }>()

const workspace = useWorkspaceStore()
const pending = usePendingStore(connection)
const reviewing = ref(false)

const elsewhere = computed(() => {
  const tab = workspace.activeTab
  const counts = tab && !(tab.kind === 'table' && tab.view === 'structure')
  const counted = new Set(pending.tablesOf(counts ? [tab.id] : []).map(tableId))
  return pending.dirtyTables.filter((table) => !counted.has(tableId(table)))
})
const label = computed(() => {
  const [first, ...others] = elsewhere.value
  const where = others.length > 0 ? plural(others.length + 1, 'table') : first?.name
  return `${formatCount(pending.count(elsewhere.value))} pending in ${where}`
})
const submitAll = { label: 'Submit all', icon: Check, run: () => pending.submitAll() }

useCommands(() => [
  { ...submitAll, disabled: pending.dirtyTables.length === 0 },
  {
    label: 'Review all pending changes',
    icon: ListChecks,
    disabled: pending.dirtyTables.length === 0,
    run: () => (reviewing.value = true),
  },
])
</script>

<template>
  <div v-if="elsewhere.length > 0" class="pending-elsewhere" data-focus-recovery="back">
    <UiButton
      class="count"
      size="small"
      variant="ghost"
      :icon="ListChecks"
      title="Review the pending changes of all tables"
      @click="reviewing = true"
    >
      <span class="truncate">{{ label }}</span>
    </UiButton>
    <UiButton
      size="small"
      title="Write the pending changes of all tables"
      @click="runCommand(submitAll)"
      >Submit all</UiButton
    >
  </div>
  <ReviewDialog
    v-if="reviewing"
    :connection
    @submit="runCommand(submitAll)"
    @close="reviewing = false"
  />
</template>

<style scoped>
.pending-elsewhere {
  display: flex;
  align-items: center;
  gap: var(--space-1);
}

.pending-elsewhere > .count {
  max-width: min(260px, 45vw);
  background: var(--changed-bg);
  color: var(--changed);
}
</style>
