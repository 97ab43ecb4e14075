<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed, shallowRef } from 'vue'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import UiButton from '@/components/ui/UiButton.vue'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import { useObserved } from '@/composables/use-observed'
import { plural } from '@/sql/quantities'
import type { Failure } from '@/sql/protocol/edits'
import { attempt, notify } from '@/stores/notices'
import type { TableStore } from '@/stores/table'
import ConflictTable from './ConflictTable.vue'

/** Says why a submit was refused, for as long as its changes are not settled. */
const { table } = defineProps<{ table: TableStore }>()

const connection = useObserved(table.model.connection)
const dismissed = shallowRef<readonly Failure[]>([])

const failures = computed(() => table.errors.filter((each) => !dismissed.value.includes(each)))
const failure = computed(() => failures.value[0])
const title = computed(() =>
  table.editStrategy === 'submit'
    ? 'Nothing was written. Your changes are still pending.'
    : 'Nothing was written. This change is still pending.',
)
const message = computed(() => {
  const { reason, sqlite } = failure.value ?? {}
  const others = failures.value.length - 1
  return [
    reason,
    sqlite && `(${sqlite})`,
    others > 0 && `${plural(others, 'earlier change')} also could not be written.`,
  ]
    .filter(Boolean)
    .join(' ')
})

function showRow(failed: Failure): void {
  void attempt('Could not find the row', () => table.showError(failed))
}

async function resolve(failed: Failure, keep: 'mine' | 'theirs'): Promise<void> {
  await attempt('Could not settle the conflict', async () => {
    await table.resolveConflict(failed, keep)
    if (keep === 'mine') notify('Your values are kept. Submit again to write them.')
  })
}

function dismiss(): void {
  dismissed.value = table.errors
}

async function switchKeysOff(): Promise<void> {
  await attempt('Could not switch foreign keys off', async () => {
    await connection.value.request('connection.setForeignKeys', false)
    dismiss()
    notify('Foreign keys are no longer enforced. Submit again to write your changes.')
  })
}
</script>

<template>
  <div v-if="failure" class="submit-failure" data-focus-recovery="back">
    <ErrorAlert :error="message" :title>
      <div class="choices">
        <template v-if="failure.conflict">
          <UiButton size="small" @click="resolve(failure, 'mine')">Keep mine</UiButton>
          <UiButton size="small" @click="resolve(failure, 'theirs')">Keep the database’s</UiButton>
        </template>
        <UiButton
          v-if="failure.malformedKey && connection.state.foreignKeys"
          size="small"
          @click="switchKeysOff"
        >
          Switch foreign keys off
        </UiButton>
        <UiButton
          v-else-if="failure.rowId && failure.conflict?.theirs !== null"
          size="small"
          @click="showRow(failure)"
          >Show row</UiButton
        >
        <UiIconButton :icon="X" label="Dismiss" size="small" @click="dismiss" />
      </div>
    </ErrorAlert>
    <ConflictTable
      v-if="failure.conflict?.cells.length"
      :connection
      :table="failure.table"
      :conflict="failure.conflict"
    />
  </div>
</template>

<style scoped>
.submit-failure {
  display: grid;
  flex: none;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--space-2);
  padding: var(--space-2);
  border-bottom: 1px solid var(--border);
}

.choices {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 6px;
}
</style>
