<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, useTemplateRef } from 'vue'
import { toHex } from '@/sql/value'
import WindowedRows from '../scrolling/WindowedRows.vue'

const { bytes } = defineProps<{ bytes: Uint8Array }>()

const ROW_HEIGHT = 20
const WIDTH_FOR_SIXTEEN = 580

const rows = useTemplateRef('rows')
const { width } = useElementSize(() => rows.value?.$el)
const perRow = computed(() => (width.value >= WIDTH_FOR_SIXTEEN ? 16 : 8))
const count = computed(() => Math.ceil(bytes.length / perRow.value))
const digits = computed(() => Math.max(4, bytes.length.toString(16).length))

function line(row: number): { offset: string; hex: string; text: string } {
  const start = row * perRow.value
  const slice = bytes.subarray(start, start + perRow.value)
  return {
    offset: start.toString(16).padStart(digits.value, '0'),
    hex: toHex(slice)
      .replace(/..(?!$)/g, '$& ')
      .padEnd(perRow.value * 3 - 1),
    text: String.fromCharCode(...slice).replace(/[^ -~]/g, '·'),
  }
}

/** The browser's own scrolling would skip rows wherever the scrollbar is scaled. */
function onKeydown(event: KeyboardEvent): void {
  if (!rows.value) return
  const { first, fitting, moveTo } = rows.value
  const steps: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: fitting,
    PageUp: -fitting,
    End: Infinity,
    Home: -Infinity,
  }
  const by = steps[event.key]
  if (by === undefined) return
  event.preventDefault()
  moveTo(first + by)
}
</script>

<template>
  <WindowedRows
    ref="rows"
    v-slot="{ row }"
    class="hex-view mono"
    role="group"
    aria-label="Bytes"
    tabindex="0"
    :count="count"
    :row-height="ROW_HEIGHT"
    @keydown="onKeydown"
  >
    <div v-for="{ offset, hex, text } in [line(row)]" :key="offset" class="line">
      <span class="muted">{{ offset }}</span>
      <span>{{ hex }}</span>
      <span class="muted">{{ text }}</span>
    </div>
  </WindowedRows>
</template>

<style scoped>
.hex-view {
  flex: 1;
  min-height: 0;
  font-size: var(--text-xs);
}

.line {
  display: flex;
  gap: var(--space-2);
  padding-inline: var(--space-3);
  line-height: 20px;
  white-space: pre;
}
</style>
