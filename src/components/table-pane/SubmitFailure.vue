<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed, shallowRef } from 'vue'
import { failedCell, showsTable } from '@/components/grid/failed-cell'
import { gridOf } from '@/components/grid/use-shown-grid'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import UiButton from '@/components/ui/UiButton.vue'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import { attempt, notify } from '@/stores/notices'
import { useObserved } from '@/composables/use-observed'
import type { Model } from '@/models/rows/model'
import type { Failure } from '@/sql/protocol/edits'
import { tableId, type TableRef } from '@/sql/schema'
import { useWorkspaceStore } from '@/stores/workspace'
import ConflictTable from './ConflictTable.vue'

/** With `tables`, it also tells of a failure in any of those. */
const props = defineProps<{ model: Model; tables?: readonly TableRef[] }>()

const workspace = useWorkspaceStore()
const live = useObserved(() => props.model)
const connection = useObserved(() => props.model.connection)
const pending = useObserved(() => props.model.database.pending)
const dismissed = shallowRef<Failure>()

const failure = computed(() => {
  const { failure: any } = pending.value
  const covered = props.tables?.some((table) => tableId(table) === tableId(any?.table ?? table))
  const found = live.value.editing?.failure ?? (covered ? any : undefined)
  return found === dismissed.value ? undefined : found
})
const message = computed(() => {
  const { reason, sqlite } = failure.value ?? {}
  return sqlite ? `${reason} (${sqlite})` : reason
})

/** The buttons go with the alert, so the focus must not stay on them. */
function leave(): void {
  gridOf(props.model)?.grid.focus()
}

async function showRow(failed: Failure): Promise<void> {
  if (failed.table && !showsTable(props.model, failed.table))
    return workspace.openTable(failed.table)
  const cell = await attempt('Could not find the row', () => failedCell(props.model, failed))
  if (!cell) return notify('The row is not among those shown. The list of changes has it.')
  props.model.setCurrent(cell.row, cell.column ?? props.model.current.column)
  gridOf(props.model)?.grid.cursor.reveal()
  leave()
}

async function resolve(keep: 'mine' | 'theirs'): Promise<void> {
  leave()
  await attempt('Could not settle the conflict', async () => {
    await pending.value.resolveConflict(keep)
    if (keep === 'mine') notify('Your values are kept. Submit again to write them.')
  })
}

function dismiss(): void {
  leave()
  dismissed.value = failure.value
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
  <div v-if="failure" class="submit-failure">
    <ErrorAlert :error="message" title="Nothing was written. Your changes are still pending.">
      <div class="choices">
        <template v-if="failure.conflict">
          <UiButton size="small" @click="resolve('mine')">Keep mine</UiButton>
          <UiButton size="small" @click="resolve('theirs')">Keep the database’s</UiButton>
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
    <ConflictTable v-if="failure.conflict?.cells.length" :conflict="failure.conflict" />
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
