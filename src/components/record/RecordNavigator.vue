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
import { formatCount } from '@/sql/quantities'
import { attempt } from '@/stores/notices'
import { askText } from '@/stores/questions'
import { KEYS } from '@/models/text/shortcuts'
import type { TableStore } from '@/stores/table'
import RecordSearch from './RecordSearch.vue'

/** The default slot goes at the end of the bar. */
const { table } = defineProps<{
  table: TableStore
  searchable?: boolean
  /** Shows New and Delete, for a view whose Add row and Delete row belong to another table. */
  ownButtons?: boolean
}>()

type Step = 'first' | 'previous' | 'next' | 'last'

const STEPS = [
  { step: 'first', label: 'First', icon: ChevronFirst },
  { step: 'previous', label: 'Previous', icon: ChevronLeft, keys: KEYS.previousRecord },
  { step: 'next', label: 'Next', icon: ChevronRight, keys: KEYS.nextRecord },
  { step: 'last', label: 'Last', icon: ChevronLast },
] satisfies { step: Step; label: string; icon: unknown; keys?: string }[]

const STATES = { changed: 'Changed', new: 'New record', deleted: 'To be deleted', clean: undefined }

const shown = computed(() => table.record(table.current.row)?.state)
/** A write has taken the record away, as it does from a view whose condition it no longer meets. */
const isGone = computed(() => shown.value === 'deleted' && !table.isRowDirty(table.current.row))
const state = computed(() => (isGone.value ? undefined : shown.value))

const place = computed(() => {
  const { current, rowCount, extent, status } = table.model
  const counted = extent.state === 'complete'
  if (rowCount === 0) return counted && status === 'ready' ? 'no records' : 'loading…'
  return `record ${formatCount(current.row + 1)} of ${formatCount(rowCount)}${counted ? '' : '+'}`
})

// Room for the longest text, so that Next stays under the pointer.
const placeWidth = computed(() => `${9 + 2 * formatCount(table.model.rowCount).length}ch`)

async function askForRecord(): Promise<void> {
  const number = (text: string): number => Number(text.replaceAll(',', ''))
  const { rowCount } = table.model
  const text = await askText({
    title: 'Go to a record',
    label: 'Record number',
    confirm: 'Go',
    validate: (typed) =>
      Number.isInteger(number(typed)) && number(typed) >= 1 && number(typed) <= rowCount
        ? undefined
        : `Give a number from 1 to ${formatCount(rowCount)}.`,
  })
  if (text) await table.seek(number(text) - 1)
}

function leadsOn(step: Step): boolean {
  const { row } = table.current
  return step === 'first' || step === 'previous' ? row > 0 : row < table.model.rowCount - 1
}

const go = (step: Step): unknown => attempt('Could not move to that record', table[step])
const insertRow = (): unknown => attempt('Could not add a record', table.insertRow)

/** Deletes the record, or takes a pending deletion back. */
async function switchDeleted(): Promise<void> {
  if (state.value === 'deleted') await attempt('Could not keep the record', () => table.revert())
  else await attempt('Could not delete', () => table.removeRows())
}

useCommands((): Command[] => [
  ...STEPS.map(({ step, label, icon, keys }) => ({
    label: `${label} record`,
    icon,
    keys,
    disabled: !leadsOn(step),
    run: () => go(step),
  })),
  { label: 'Go to record…', disabled: table.model.rowCount === 0, run: askForRecord },
  {
    label: 'New record',
    icon: Plus,
    keys: KEYS.newRecord,
    disabled: !table.isEditable,
    run: insertRow,
  },
  {
    label: 'Delete record',
    icon: Trash2,
    disabled: !table.isEditable || !state.value || state.value === 'deleted',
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
          :aria-disabled="!leadsOn(step)"
          @click="leadsOn(step) && go(step)"
        />
      </template>
    </div>
    <template v-if="table.isEditable && (ownButtons || state === 'deleted')">
      <span class="divider" />
      <UiButton v-if="ownButtons" variant="ghost" :icon="Plus" @click="insertRow"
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
    <span v-if="isGone" class="badge deleted">No longer in {{ table.model.name }}</span>
    <span
      v-else-if="table.isCurrentKept"
      class="badge"
      title="The search or the sort would move this record. It stays until you leave it."
      >Kept in view</span
    >
    <span class="spacer" />
    <RecordSearch v-if="searchable" :table />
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
