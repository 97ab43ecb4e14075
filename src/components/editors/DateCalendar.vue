<script setup lang="ts">
import { parseDate, type DateValue } from '@internationalized/date'
import { ChevronLeft, ChevronRight, ChevronsLeft, ChevronsRight } from '@lucide/vue'
import {
  CalendarCellTrigger,
  CalendarGrid,
  CalendarGridBody,
  CalendarGridHead,
  CalendarGridRow,
  CalendarHeadCell,
  CalendarHeading,
  CalendarNext,
  CalendarPrev,
  CalendarRoot,
} from 'reka-ui'
import { computed } from 'vue'
import { momentOf, today } from '@/models/editors/date-input'
import type { DateParts } from '@/sql/column-formats/times/iso-text'
import type { DateSpec } from '@/sql/column-formats/editor-spec'
import UiButton from '../ui/UiButton.vue'

const { text, spec } = defineProps<{ text: string; spec: DateSpec }>()
const emit = defineEmits<{ day: [date: string]; time: [change: Partial<DateParts>] }>()

const moment = computed(() => momentOf(text))
const day = computed(() => {
  // The calendar has no year 0.
  return moment.value && moment.value.date >= '0001' ? parseDate(moment.value.date) : undefined
})
const zone = computed(() => spec.zone ?? spec.form.zone.replace('Z', 'UTC'))

function onDay(picked: DateValue | undefined): void {
  // Picking the chosen day again clears the calendar, which here means keeping it.
  emit('day', (picked ?? day.value)?.toString() ?? today())
}

function onTime(event: Event): void {
  const { value } = event.target as HTMLInputElement
  if (value) emit('time', { time: value.slice(0, 5), seconds: value.slice(5, 8) })
}
</script>

<template>
  <div class="calendar">
    <CalendarRoot
      v-slot="{ grid, weekDays }"
      :model-value="day"
      calendar-label="Calendar"
      weekday-format="short"
      :week-starts-on="1"
      fixed-weeks
      initial-focus
      @update:model-value="onDay"
    >
      <div class="heading">
        <CalendarPrev aria-label="Year before" :prev-page="(date) => date.subtract({ years: 1 })">
          <ChevronsLeft />
        </CalendarPrev>
        <CalendarPrev aria-label="Month before"><ChevronLeft /></CalendarPrev>
        <CalendarHeading class="month" />
        <CalendarNext aria-label="Month after"><ChevronRight /></CalendarNext>
        <CalendarNext aria-label="Year after" :next-page="(date) => date.add({ years: 1 })">
          <ChevronsRight />
        </CalendarNext>
      </div>
      <CalendarGrid v-for="month in grid" :key="month.value.toString()">
        <CalendarGridHead>
          <CalendarGridRow>
            <CalendarHeadCell v-for="name in weekDays" :key="name">
              {{ name.slice(0, 2) }}
            </CalendarHeadCell>
          </CalendarGridRow>
        </CalendarGridHead>
        <CalendarGridBody>
          <CalendarGridRow v-for="(week, index) in month.rows" :key="index">
            <td v-for="date in week" :key="date.toString()">
              <CalendarCellTrigger class="day" :day="date" :month="month.value" />
            </td>
          </CalendarGridRow>
        </CalendarGridBody>
      </CalendarGrid>
    </CalendarRoot>
    <div class="footer">
      <template v-if="spec.kind === 'datetime'">
        <input
          type="time"
          aria-label="Time of day"
          :step="spec.form.seconds ? 1 : 60"
          :value="moment?.time ? moment.time + moment.seconds : ''"
          @change="onTime"
        />
        <span class="muted">{{ zone }}</span>
      </template>
      <span class="spacer" />
      <UiButton size="small" variant="ghost" @click="emit('day', today())">Today</UiButton>
    </div>
  </div>
</template>

<style scoped>
.calendar {
  width: 232px;
  padding: var(--space-1);
}

.heading,
.footer {
  display: flex;
  align-items: center;
}

.heading button {
  display: grid;
  place-items: center;
  width: 24px;
  height: 26px;
  border-radius: var(--radius-sm);
  color: var(--text-muted);
}

.month {
  flex: 1;
  font-weight: 600;
  text-align: center;
}

.calendar :is(th, td) {
  padding: 0;
  border: 0;
  text-align: center;
}

.day {
  border-radius: var(--radius);
  font-variant-numeric: tabular-nums;
  line-height: 28px;
  cursor: pointer;
}

.heading button:hover,
.day:hover {
  background: var(--bg-active);
}

.day[data-outside-view] {
  color: var(--text-muted);
}

.day[data-today] {
  box-shadow: inset 0 0 0 1px var(--border-control);
}

.day[data-selected] {
  outline-offset: 1px;
  background: var(--accent);
  color: var(--on-accent);
}

.footer {
  gap: 6px;
  margin-top: var(--space-1);
  padding-top: var(--space-2);
  border-top: 1px solid var(--border);
}
</style>
