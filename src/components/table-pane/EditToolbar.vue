<script setup lang="ts">
import { Check, ListChecks, Lock, Minus, Plus, Redo2, Undo2 } from '@lucide/vue'
import { computed, defineAsyncComponent, ref } from 'vue'
import { gridOf } from '@/components/grid/use-shown-grid'
import UiButton from '@/components/ui/UiButton.vue'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import type { Strategy } from '@/models/rows/strategy'
import { plural } from '@/sql/quantities'
import { formatKeys } from '@/models/text/keys'
import { KEYS } from '@/models/text/shortcuts'
import { runCommand, useCommands, type Command } from '@/stores/commands'
import type { TableStore } from '@/stores/table'
import { useUndoKeys } from './use-undo-keys'

const ReviewDialog = defineAsyncComponent(() => import('./ReviewDialog.vue'))

const { table } = defineProps<{
  table: TableStore
  /** Where the count, the strategy, Revert and Submit go, if not beside Add row. */
  submitIn?: HTMLElement | null
}>()

const STRATEGIES: readonly (readonly [Strategy, string])[] = [
  ['submit', 'On submit'],
  ['row', 'On row change'],
  ['field', 'On field change'],
]

const reviewing = ref(false)
/** Details may be read-only under a master that is not. */
const edits = computed(() => table.isEditable || table.tables.length > 1)

function removeRows(): Promise<void> {
  const grid = gridOf(table)
  if (table.openColumn === undefined) grid?.focus()
  return table.removeRows(grid?.selecting.selection.value?.rows)
}

const commands = computed(() => {
  const { isEditable, isDirty } = table
  return {
    add: {
      label: 'Add row',
      icon: Plus,
      keys: KEYS.addRow,
      // While the rows load it waits for them, with the keys that follow.
      disabled: !isEditable && table.model.status !== 'loading',
      run: table.insertRow,
    },
    remove: {
      label: 'Delete row',
      icon: Minus,
      disabled: !isEditable || table.model.rowCount === 0,
      run: removeRows,
    },
    undo: { label: 'Undo', icon: Undo2, disabled: !table.canUndo, run: table.undo },
    redo: { label: 'Redo', icon: Redo2, disabled: !table.canRedo, run: table.redo },
    review: {
      label: 'Review pending changes',
      icon: ListChecks,
      disabled: table.changeCount === 0,
      run: () => (reviewing.value = true),
    },
    revert: { label: 'Revert', disabled: !isDirty, run: table.revertAll },
    submit: {
      label: 'Submit',
      icon: Check,
      keys: KEYS.submit,
      disabled: !isDirty,
      run: table.submitAll,
    },
  } satisfies Record<string, Command>
})

useCommands(() => [
  ...Object.values(commands.value),
  ...STRATEGIES.map(([strategy, label]) => ({
    label: `Write changes: ${label.toLowerCase()}`,
    disabled: !edits.value || table.editStrategy === strategy,
    run: () => table.setEditStrategy(strategy),
  })),
])
useUndoKeys(() => commands.value)

/** A button that leaves the focus in the grid or field, and keeps it when it has nothing to do. */
function button(command: Command): Record<string, unknown> {
  return {
    'aria-disabled': command.disabled || undefined,
    onMousedown: (event: Event) => event.preventDefault(),
    onClick: () => command.disabled || runCommand(command),
  }
}

function setStrategy({ target }: Event): void {
  table.setEditStrategy((target as HTMLSelectElement).value as Strategy)
}
</script>

<template>
  <div class="toolbar edit-toolbar">
    <template v-if="edits">
      <div class="group">
        <UiButton
          variant="ghost"
          :icon="Plus"
          :title="formatKeys(KEYS.addRow)"
          v-bind="button(commands.add)"
          ><span class="wide-only">Add row</span></UiButton
        >
        <UiButton variant="ghost" :icon="Minus" v-bind="button(commands.remove)"
          ><span class="wide-only">Delete row</span></UiButton
        >
        <UiIconButton :icon="Undo2" label="Undo" :keys="KEYS.undo" v-bind="button(commands.undo)" />
        <UiIconButton :icon="Redo2" label="Redo" :keys="KEYS.redo" v-bind="button(commands.redo)" />
      </div>
      <Teleport :to="submitIn" :disabled="!submitIn"
        ><div class="group ending">
          <UiButton
            v-if="table.changeCount > 0"
            class="changes"
            variant="ghost"
            title="Review the pending changes"
            :icon="ListChecks"
            @click="reviewing = true"
          >
            {{ table.isSubmitting ? 'Writing ' : '' }}{{ plural(table.changeCount, 'change') }}
          </UiButton>
          <select
            class="strategy"
            aria-label="Edit strategy"
            title="When changes are written"
            :value="table.editStrategy"
            @change="setStrategy"
          >
            <option v-for="[strategy, label] in STRATEGIES" :key="strategy" :value="strategy">
              {{ label }}
            </option>
          </select>
          <UiButton v-bind="button(commands.revert)">Revert</UiButton>
          <UiButton
            :variant="table.isDirty ? 'primary' : 'default'"
            :title="formatKeys(KEYS.submit)"
            v-bind="button(commands.submit)"
            >Submit</UiButton
          >
        </div></Teleport
      >
    </template>
    <p v-else-if="table.model.readOnly" class="read-only muted">
      <span class="badge"><Lock :size="11" />Read-only</span> {{ table.model.readOnly }}
    </p>
    <ReviewDialog
      v-if="reviewing"
      :connection="table.model.connection"
      :tables="table.tables"
      @submit="runCommand(commands.submit)"
      @close="reviewing = false"
    />
  </div>
</template>

<style scoped>
.group,
.read-only {
  display: flex;
  align-items: center;
  gap: 2px;
}

.ending {
  flex-wrap: wrap;
  gap: 6px;
  margin-left: auto;
}

.ending > .changes {
  background: var(--changed-bg);
  color: var(--changed);
}

.strategy {
  border-color: transparent;
  color: var(--text-muted);
  cursor: pointer;
  field-sizing: content;
}

.strategy:hover {
  border-color: var(--border-strong);
}

.read-only {
  gap: var(--space-2);
  margin-left: auto;
  font-size: var(--text-sm);
}
</style>
