<script setup lang="ts">
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui'

defineOptions({ inheritAttrs: false })

/** The `trigger` slot is the one button that opens it. */
const { align = 'start', side = 'bottom' } = defineProps<{
  label: string
  align?: 'start' | 'center' | 'end'
  side?: 'top' | 'bottom'
}>()
const open = defineModel<boolean>('open')
</script>

<template>
  <PopoverRoot v-model:open="open">
    <PopoverTrigger as-child><slot name="trigger" /></PopoverTrigger>
    <PopoverPortal>
      <PopoverContent
        class="floating ui-popover"
        :aria-label="label"
        :aria-labelledby="undefined"
        :align="align"
        :side="side"
        :side-offset="4"
        :collision-padding="8"
        v-bind="$attrs"
      >
        <slot :close="() => (open = false)" />
      </PopoverContent>
    </PopoverPortal>
  </PopoverRoot>
</template>

<style>
@layer base {
  .ui-popover {
    max-width: calc(100vw - 16px);
    max-height: var(--reka-popper-available-height);
    padding: var(--space-3);
    overflow: auto;
  }
}
</style>
