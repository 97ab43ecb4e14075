<script setup lang="ts">
import { autoUpdate, flip, hide, offset, shift, size, useFloating } from '@floating-ui/vue'
import { useEventListener } from '@vueuse/core'
import { toRef, useTemplateRef, watch } from 'vue'

/** Floats over everything, yet stays inside its editor in the page, so the focus never leaves it. */
const props = defineProps<{ anchor: HTMLElement | null; placement?: 'top-start' }>()
const emit = defineEmits<{ clickOutside: [] }>()

const panel = useTemplateRef('panel')
const { floatingStyles, middlewareData } = useFloating(toRef(props, 'anchor'), panel, {
  strategy: 'fixed',
  placement: props.placement ?? 'bottom-start',
  whileElementsMounted: autoUpdate,
  middleware: [
    offset(4),
    flip({ padding: 8 }),
    shift({ padding: 8 }),
    size({
      apply: ({ rects, elements }) =>
        elements.floating.style.setProperty('--anchor-width', `${rects.reference.width}px`),
    }),
    hide(),
  ],
})

useEventListener(document, 'pointerdown', ({ target }) => {
  if (!props.anchor?.contains(target as Node)) emit('clickOutside')
})
// Before its contents are mounted, since a calendar then takes the focus.
watch(panel, (element) => element?.showPopover(), { flush: 'sync' })
</script>

<template>
  <div
    ref="panel"
    popover="manual"
    class="floating floating-panel"
    :class="{ adrift: middlewareData.hide?.referenceHidden }"
    :style="floatingStyles"
    @wheel.stop
  >
    <slot />
  </div>
</template>

<style scoped>
.floating-panel {
  inset: auto;
  max-width: calc(100vw - 16px);
  margin: 0;
  padding: var(--space-1);
  overflow: visible;
  color: var(--text);
  font: var(--text-md) / 1.45 var(--font-sans);
  text-align: start;
  white-space: normal;
  cursor: default;
}

.adrift {
  opacity: 0;
  pointer-events: none;
}
</style>
