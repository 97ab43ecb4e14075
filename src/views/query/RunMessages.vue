<script setup lang="ts">
import { Check, ChevronLeft, ChevronRight, X } from '@lucide/vue'
import { computed, ref } from 'vue'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import { formatCount, formatDuration, plural } from '@/sql/quantities'
import { useObserved } from '@/composables/use-observed'
import { shortText } from '@/models/chart/labels'
import type { RunOutput } from '@/models/query/run-output'
import { isCancelled } from '@/sql/error'
import type { Span, Step } from '@/sql/protocol/query'
import { extentText } from './run-wording'

const PAGE = 100

const props = defineProps<{ output: RunOutput }>()
const emit = defineEmits<{ reveal: [span: Span] }>()

const run = useObserved(() => props.output)
const { steps, stop } = props.output.report
const count = steps.length + (stop ? 1 : 0)
const lastPage = Math.max(0, Math.ceil(count / PAGE) - 1)
const page = ref(stop ? lastPage : 0)
const first = computed(() => page.value * PAGE)

function outcomeOf({ changes, result }: Step, position: number): string {
  if (changes !== undefined) return `${plural(changes, 'row')} changed`
  if (result === 'dropped') return 'Rows not kept'
  const kept = run.value.results.find(({ step }) => step === position)
  return kept ? `Result ${kept.number}: ${extentText(kept.model.extent)}` : 'Done'
}

const lines = computed(() => [
  ...steps.slice(first.value, first.value + PAGE).map((step, index) => ({
    span: step,
    ran: true,
    outcome: outcomeOf(step, first.value + index),
    time: formatDuration(step.elapsedMs),
  })),
  ...(stop && page.value === lastPage
    ? [
        {
          span: stop,
          ran: false,
          outcome: isCancelled(run.value.error) ? 'Stopped' : 'Failed',
          time: '',
        },
      ]
    : []),
])

function opening(span: Span): string {
  return shortText(run.value.textOf(span).slice(0, 600).replace(/\s+/g, ' '), 200)
}
</script>

<template>
  <div class="messages">
    <table aria-label="Statements">
      <thead>
        <tr>
          <th class="position number">#</th>
          <th>Statement</th>
          <th class="outcome">Outcome</th>
          <th class="time number">Time</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(line, index) in lines" :key="first + index">
          <td class="number muted">{{ formatCount(first + index + 1) }}</td>
          <td>
            <button
              class="mono truncate"
              :aria-label="`Go to statement ${first + index + 1}`"
              :aria-description="opening(line.span)"
              @click="emit('reveal', run.inSource(line.span))"
            >
              {{ opening(line.span) }}
            </button>
          </td>
          <td :class="{ stopped: !line.ran }">
            <component :is="line.ran ? Check : X" :class="{ muted: line.ran }" /> {{ line.outcome }}
          </td>
          <td class="number muted">{{ line.time }}</td>
        </tr>
      </tbody>
    </table>
  </div>
  <div v-if="lastPage > 0" class="toolbar pages">
    <UiIconButton
      :icon="ChevronLeft"
      label="Earlier statements"
      :aria-disabled="page === 0"
      @click="page = Math.max(0, page - 1)"
    />
    <input
      v-model.number="page"
      type="range"
      min="0"
      :max="lastPage"
      aria-label="Page of statements"
    />
    <UiIconButton
      :icon="ChevronRight"
      label="Later statements"
      :aria-disabled="page === lastPage"
      @click="page = Math.min(lastPage, page + 1)"
    />
    <span class="muted number">
      {{ formatCount(first + 1) }} to {{ formatCount(first + lines.length) }} of
      {{ formatCount(count) }}
    </span>
  </div>
</template>

<style scoped>
.messages {
  flex: 1;
  min-height: 0;
  overflow: auto;
}

table {
  table-layout: fixed;
}

th {
  position: sticky;
  top: 0;
  background: var(--bg);
}

.position {
  width: 60px;
}

.outcome {
  width: 28%;
}

.time {
  width: 76px;
}

.time,
td:last-child {
  padding-right: var(--space-3);
}

td button {
  display: block;
  width: 100%;
  line-height: 24px;
  text-align: start;
}

td {
  padding-block: 0;
}

td button:hover {
  color: var(--accent-text);
}

td .lucide {
  vertical-align: -3px;
}

.stopped {
  color: var(--danger);
}

.pages {
  border-top: 1px solid var(--border);
  border-bottom: 0;
}
</style>
