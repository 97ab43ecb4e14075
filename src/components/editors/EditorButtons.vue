<script setup lang="ts">
import { Calendar, ChevronDown, ChevronUp, Ellipsis } from '@lucide/vue'
import { formatKeys } from '@/models/text/keys'
import { KEYS } from '@/models/text/shortcuts'
import type { EditorSpec } from '@/sql/column-formats/editor-spec'

// The keyboard reaches all of these from the text, so they stay out of the tab order.
defineProps<{ kind: EditorSpec['kind'] }>()
defineEmits<{ step: [by: number]; open: []; menu: [] }>()
</script>

<template>
  <span class="editor-buttons" @mousedown.prevent>
    <button
      type="button"
      tabindex="-1"
      class="editor-button occasional"
      :title="`NULL, empty or default (${formatKeys(KEYS.specialValues)})`"
      @click="$emit('menu')"
    >
      <Ellipsis />
    </button>
    <slot />
    <span v-if="kind === 'number'" class="stepper occasional" aria-hidden="true">
      <span title="Increase (↑)" @click="$emit('step', 1)"><ChevronUp :size="12" /></span>
      <span title="Decrease (↓)" @click="$emit('step', -1)"><ChevronDown :size="12" /></span>
    </span>
    <button
      v-else-if="kind === 'date' || kind === 'datetime'"
      type="button"
      tabindex="-1"
      class="editor-button"
      title="Open the calendar"
      @click="$emit('open')"
    >
      <Calendar />
    </button>
    <button
      v-else-if="kind === 'choice' || kind === 'foreign-key'"
      type="button"
      tabindex="-1"
      class="editor-button"
      title="Show the choices"
      @click="$emit('open')"
    >
      <ChevronDown />
    </button>
  </span>
</template>

<style>
.editor-buttons {
  display: flex;
  flex: none;
  align-items: center;
  height: var(--editor-height);
  padding-inline-end: 1px;
  color: var(--text-muted);
  user-select: none;
}

.editor-button {
  display: grid;
  place-items: center;
  width: 24px;
  height: 24px;
  border-radius: var(--radius-sm);
}

.editor-buttons .stepper > span {
  display: grid;
  place-items: center;
  width: 20px;
  height: 12px;
  border-radius: 3px;
  cursor: pointer;
}

.editor-button:hover,
.editor-buttons .stepper > span:hover {
  background: var(--bg-active);
  color: var(--text);
}

.value-input:not(:hover, :focus-within) .occasional {
  position: absolute;
  opacity: 0;
  pointer-events: none;
}
</style>
