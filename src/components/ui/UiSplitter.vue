<script setup lang="ts">
import { useElementSize, useLocalStorage } from '@vueuse/core'
import { computed, useTemplateRef } from 'vue'

/** Two slots, `first` and `second`, each a flex column. One has a size; the other takes the rest. */
const {
  name,
  direction = 'row',
  sized = 'first',
  initial = 0.5,
  min = 120,
  fit,
} = defineProps<{
  /** The size is remembered under this name. */
  name: string
  /** The handle's accessible name, such as "Resize the sidebar". */
  label: string
  direction?: 'row' | 'column'
  sized?: 'first' | 'second'
  /** In pixels, or as a share of the whole when below 1. */
  initial?: number
  /** The least that either pane gets, in pixels. */
  min?: number
  /** Leaves the sized pane out. The other stays mounted. */
  collapsed?: boolean
  /** Until it is resized, the sized pane is as big as its content, and at most `initial`. */
  fit?: boolean
}>()

const KEY_STEP = 24

const root = useTemplateRef('root')
const { width, height } = useElementSize(root)
const size = useLocalStorage(`litedesk.size.${name}`, initial, { writeDefaults: false })

const isRow = computed(() => direction === 'row')
const whole = computed(() => (isRow.value ? width.value : height.value))
const pixels = computed(() => clamp(initial < 1 ? size.value * whole.value : size.value))
const style = computed(() => {
  const wanted = initial < 1 ? `${size.value * 100}%` : `${size.value}px`
  if (fit && size.value === initial) {
    return { flex: '0 1 auto', [isRow.value ? 'maxWidth' : 'maxHeight']: wanted }
  }
  return { flex: `0 0 clamp(min(${min}px, 50%), ${wanted}, 100% - ${min}px)` }
})

function clamp(wanted: number): number {
  return Math.max(min, Math.min(wanted, whole.value - min))
}

function resize(wanted: number): void {
  size.value = initial < 1 ? clamp(wanted) / whole.value : clamp(wanted)
}

function grab(event: PointerEvent): void {
  ;(event.target as Element).setPointerCapture(event.pointerId)
}

function drag(event: PointerEvent): void {
  if (!root.value || !(event.target as Element).hasPointerCapture(event.pointerId)) return
  const box = root.value.getBoundingClientRect()
  const offset = isRow.value ? event.clientX - box.left : event.clientY - box.top
  resize(sized === 'first' ? offset : whole.value - offset)
}

function step(towardsSecond: 1 | -1): void {
  resize(pixels.value + towardsSecond * (sized === 'first' ? KEY_STEP : -KEY_STEP))
}
</script>

<template>
  <div ref="root" class="ui-splitter" :class="`along-${direction}`">
    <div
      v-if="!collapsed || sized !== 'first'"
      class="ui-splitter-pane"
      :style="sized === 'first' ? style : undefined"
    >
      <slot name="first" />
    </div>
    <div
      v-if="!collapsed"
      class="ui-splitter-handle"
      role="separator"
      tabindex="0"
      :aria-label="label"
      :aria-orientation="isRow ? 'vertical' : 'horizontal'"
      :aria-valuenow="whole ? Math.round((pixels / whole) * 100) : 50"
      @pointerdown.prevent="grab"
      @pointermove="drag"
      @dblclick="size = initial"
      @keydown.left.up.exact.prevent="step(-1)"
      @keydown.right.down.exact.prevent="step(1)"
    />
    <div
      v-if="!collapsed || sized !== 'second'"
      class="ui-splitter-pane"
      :style="sized === 'second' ? style : undefined"
    >
      <slot name="second" />
    </div>
  </div>
</template>

<style>
@layer base {
  .ui-splitter,
  .ui-splitter-pane {
    display: flex;
    flex: 1 1 0;
    min-width: 0;
    min-height: 0;
  }

  .ui-splitter.along-column,
  .ui-splitter-pane {
    flex-direction: column;
  }

  .ui-splitter-handle {
    position: relative;
    z-index: 5;
    flex: 0 0 1px;
    outline: none;
    background: var(--border);
    cursor: col-resize;
    touch-action: none;
  }

  .along-column > .ui-splitter-handle {
    cursor: row-resize;
  }

  .ui-splitter-handle::after {
    position: absolute;
    content: '';
    inset: 0 -3px;
  }

  .along-column > .ui-splitter-handle::after {
    inset: -3px 0;
  }

  .ui-splitter-handle:is(:hover, :focus-visible) {
    background: var(--focus);
    box-shadow: 0 0 0 1px var(--focus);
  }
}
</style>
