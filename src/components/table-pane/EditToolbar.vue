<script setup lang="ts">
import { Check, ListChecks, Lock, Minus, Plus, Redo2, Undo2 } from '@lucide/vue'
import { useEventListener } from '@vueuse/core'
import { computed, defineAsyncComponent, ref } from 'vue'
import UiButton from '@/components/ui/UiButton.vue'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import { runCommand, useCommands, type Command } from '@/stores/commands'
import { plural } from '@/models/text/format'
import { formatKeys, matchesKeys } from '@/models/text/keys'
import { KEYS } from '@/models/text/shortcuts'
import { useObserved } from '@/composables/use-observed'
import { useTabPresence } from '@/composables/use-tab-presence'
import type { Model, Strategy } from '@/models/rows/model'
import type { TableRef } from '@/sql/schema'
import { useRowActions } from './use-row-actions'

const ReviewDialog = defineAsyncComponent(() => import('./ReviewDialog.vue'))

const props = defineProps<{
  model: Model
  /** The count, the review, Submit and Revert cover all of these. */
  tables?: readonly TableRef[]
  /** Undo and Redo act on the first of these that has a step, in place of `model`. */
  undoOrder?: readonly Model[]
  /** Where those four go, if not beside Add row. */
  submitIn?: HTMLElement | null
}>()

const STRATEGIES: readonly (readonly [Strategy, string])[] = [
  ['submit', 'On submit'],
  ['row', 'On row change'],
  ['field', 'On field change'],
]

const live = useObserved(() => props.model)
const pending = useObserved(() => props.model.database.pending)
const { active } = useTabPresence()
const actions = useRowActions(
  () => props.model,
  () => props.tables,
)
const { changeCount, dirty } = actions
const reviewing = ref(false)
const covered = computed(() => props.tables ?? (live.value.table ? [live.value.table] : []))

function withStep(step: 'canUndo' | 'canRedo'): Model['editing'] {
  const models = props.undoOrder ?? [props.model]
  return models.find(({ editing, table }) => editing && table && pending.value.of(table)[step])
    ?.editing
}

const commands = computed(() => {
  const [undoing, redoing] = [withStep('canUndo'), withStep('canRedo')]
  const { editing, rowCount } = live.value
  const idle = !dirty.value
  return {
    add: { label: 'Add row', icon: Plus, keys: KEYS.addRow, disabled: !editing, run: actions.add },
    remove: {
      label: 'Delete row',
      icon: Minus,
      disabled: !editing || !rowCount,
      run: () => actions.remove(),
    },
    undo: { label: 'Undo', icon: Undo2, disabled: !undoing, run: () => undoing?.undo() },
    redo: { label: 'Redo', icon: Redo2, disabled: !redoing, run: () => redoing?.redo() },
    review: {
      label: 'Review pending changes',
      icon: ListChecks,
      disabled: !changeCount.value,
      run: () => (reviewing.value = true),
    },
    revert: { label: 'Revert', disabled: idle, run: actions.revert },
    submit: {
      label: 'Submit',
      icon: Check,
      keys: KEYS.submit,
      disabled: idle,
      run: actions.submit,
    },
  } satisfies Record<string, Command>
})

useCommands(() => [
  ...Object.values(commands.value),
  ...STRATEGIES.map(([strategy, label]) => ({
    label: `Write changes: ${label.toLowerCase()}`,
    disabled: (live.value.editing?.strategy ?? strategy) === strategy,
    run: () => live.value.editing?.setStrategy(strategy),
  })),
])

// Not bound as commands are, since in a text box these keys undo the typing.
useEventListener(document, 'keydown', (event) => {
  const own = 'input, textarea, [contenteditable], [role=dialog]'
  if (!active.value || event.defaultPrevented || (event.target as Element).closest(own)) return
  if (matchesKeys(event, KEYS.undo)) commands.value.undo.run()
  else if (matchesKeys(event, KEYS.redo)) commands.value.redo.run()
  else return
  event.preventDefault()
})

/** A button that leaves the focus in the grid or field, and keeps it when it has nothing to do. */
function button(command: Command): Record<string, unknown> {
  return {
    'aria-disabled': command.disabled || undefined,
    onMousedown: (event: Event) => event.preventDefault(),
    onClick: () => command.disabled || runCommand(command),
  }
}

function setStrategy({ target }: Event): void {
  live.value.editing?.setStrategy((target as HTMLSelectElement).value as Strategy)
}
</script>

<template>
  <div class="toolbar edit-toolbar">
    <template v-if="live.editing || tables">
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
            v-if="changeCount > 0"
            class="changes"
            variant="ghost"
            title="Review the pending changes"
            :icon="ListChecks"
            @click="reviewing = true"
          >
            {{ live.editing?.submitting ? 'Writing ' : '' }}{{ plural(changeCount, 'change') }}
          </UiButton>
          <select
            v-if="live.editing"
            class="strategy"
            aria-label="Edit strategy"
            title="When changes are written"
            :value="live.editing.strategy"
            @change="setStrategy"
          >
            <option v-for="[strategy, label] in STRATEGIES" :key="strategy" :value="strategy">
              {{ label }}
            </option>
          </select>
          <UiButton v-bind="button(commands.revert)">Revert</UiButton>
          <UiButton
            :variant="dirty ? 'primary' : 'default'"
            :title="formatKeys(KEYS.submit)"
            v-bind="button(commands.submit)"
            >Submit</UiButton
          >
        </div></Teleport
      >
    </template>
    <p v-else-if="live.readOnly" class="read-only muted">
      <span class="badge"><Lock :size="11" />Read-only</span> {{ live.readOnly }}
    </p>
    <ReviewDialog
      v-if="reviewing"
      :model="model"
      :tables="covered"
      @submit="actions.submit"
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
