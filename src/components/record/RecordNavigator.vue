<script setup lang="ts">
import {
  ChevronFirst,
  ChevronLast,
  ChevronLeft,
  ChevronRight,
  Plus,
  Trash2,
  Undo2,
} from '@lucide/vue'
import { computed } from 'vue'
import UiButton from '@/components/ui/UiButton.vue'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import { useCommands, type Command } from '@/stores/commands'
import { formatCount } from '@/models/text/format'
import { attempt } from '@/stores/notices'
import { useObserved } from '@/composables/use-observed'
import { askText } from '@/stores/questions'
import type { Model } from '@/models/rows/model'
import { KEYS } from '@/models/text/shortcuts'
import { useRowActions } from '../table-pane/use-row-actions'
import { goToRecord, stepTarget, type Step } from './record-steps'
import RecordSearch from './RecordSearch.vue'

/** The default slot goes at the end of the bar. */
const props = defineProps<{
  model: Model
  searchable?: boolean
  /** Shows New and Delete, for a view whose Add row and Delete row belong to another table. */
  ownButtons?: boolean
}>()
const emit = defineEmits<{ add: [] }>()

const STEPS = [
  { step: 'first', label: 'First', icon: ChevronFirst },
  { step: 'previous', label: 'Previous', icon: ChevronLeft, keys: KEYS.previousRecord },
  { step: 'next', label: 'Next', icon: ChevronRight, keys: KEYS.nextRecord },
  { step: 'last', label: 'Last', icon: ChevronLast },
] satisfies { step: Step; label: string; icon: unknown; keys?: string }[]

const STATES = { changed: 'Changed', new: 'New record', deleted: 'To be deleted', clean: undefined }

const rows = useObserved(() => props.model)
const actions = useRowActions(() => props.model)
const state = computed(() => rows.value.row(rows.value.current.row)?.state)

const place = computed(() => {
  const { current, rowCount, extent, status } = rows.value
  const counted = extent.state === 'complete'
  if (rowCount === 0) return counted && status === 'ready' ? 'no records' : 'loading…'
  return `record ${formatCount(current.row + 1)} of ${formatCount(rowCount)}${counted ? '' : '+'}`
})

// Room for the longest text, so that Next stays under the pointer.
const placeWidth = computed(() => `${9 + 2 * formatCount(rows.value.rowCount).length}ch`)

async function askForRecord(): Promise<void> {
  const number = (text: string): number => Number(text.replaceAll(',', ''))
  const { rowCount } = props.model
  const text = await askText({
    title: 'Go to a record',
    label: 'Record number',
    confirm: 'Go',
    validate: (typed) =>
      Number.isInteger(number(typed)) && number(typed) >= 1 && number(typed) <= rowCount
        ? undefined
        : `Give a number from 1 to ${formatCount(rowCount)}.`,
  })
  if (text) await goToRecord(props.model, number(text) - 1)
}

/** Deletes the record, or takes a pending deletion back. */
async function switchDeleted(): Promise<void> {
  const { current, editing } = props.model
  const range = { first: current.row, last: current.row }
  if (state.value !== 'deleted') await actions.remove(range)
  else await attempt('Could not keep the record', () => editing?.revert(range))
}

useCommands((): Command[] => [
  ...STEPS.map(({ step, label, icon, keys }) => ({
    label: `${label} record`,
    icon,
    keys,
    disabled: stepTarget(props.model, step) === undefined,
    run: () => goToRecord(props.model, step),
  })),
  { label: 'Go to record…', disabled: props.model.rowCount === 0, run: askForRecord },
  {
    label: 'New record',
    icon: Plus,
    keys: KEYS.newRecord,
    disabled: !props.model.editing,
    run: () => emit('add'),
  },
  {
    label: 'Delete record',
    icon: Trash2,
    disabled: !props.model.editing || !state.value || state.value === 'deleted',
    run: switchDeleted,
  },
])
</script>

<template>
  <div class="toolbar record-navigator">
    <div class="steps">
      <template v-for="{ step, label, icon, keys } in STEPS" :key="step">
        <span
          v-if="step === 'next'"
          class="place"
          role="status"
          :style="{ minWidth: placeWidth }"
          >{{ place }}</span
        >
        <UiIconButton
          :icon
          :label
          :keys
          :aria-disabled="stepTarget(rows, step) === undefined"
          @click="goToRecord(model, step)"
        />
      </template>
    </div>
    <template v-if="rows.editing && (ownButtons || state === 'deleted')">
      <span class="divider" />
      <UiButton v-if="ownButtons" variant="ghost" :icon="Plus" @click="emit('add')"
        ><span class="wide-only">New</span></UiButton
      >
      <UiButton
        variant="ghost"
        :icon="state === 'deleted' ? Undo2 : Trash2"
        :aria-disabled="!state"
        @click="state && switchDeleted()"
      >
        <span class="wide-only">{{ state === 'deleted' ? 'Keep' : 'Delete' }}</span>
      </UiButton>
    </template>
    <span v-if="state && STATES[state]" class="badge" :class="state">{{ STATES[state] }}</span>
    <span class="spacer" />
    <RecordSearch v-if="searchable" :model />
    <slot />
  </div>
</template>

<style scoped>
.steps {
  display: flex;
  align-items: center;
}

.place {
  box-sizing: content-box;
  padding-inline: var(--space-1);
  font-variant-numeric: tabular-nums;
  text-align: center;
  white-space: nowrap;
}

.place::first-letter {
  text-transform: uppercase;
}

.badge.changed {
  background: var(--changed-bg);
  color: var(--changed);
}

.badge.new {
  background: var(--new-bg);
  color: var(--new);
}

.badge.deleted {
  background: var(--deleted-bg);
  color: var(--deleted);
}
</style>
