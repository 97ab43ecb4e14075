<script setup lang="ts">
import type { Component } from 'vue'
import { formatKeys } from '@/models/text/keys'
import UiButton from './UiButton.vue'

const { pressed = undefined } = defineProps<{
  icon: Component
  /** Its accessible name and its tooltip. */
  label: string
  /** Shown in the tooltip. */
  keys?: string
  /** Makes it a toggle. */
  pressed?: boolean
}>()
</script>

<template>
  <UiButton
    class="ui-icon-button"
    variant="ghost"
    :icon="icon"
    :aria-label="label"
    :aria-pressed="pressed"
    :title="keys ? `${label} (${formatKeys(keys)})` : label"
  />
</template>

<style>
@layer base {
  .ui-button.ghost.ui-icon-button {
    aspect-ratio: 1;
    padding: 0;
  }
}
</style>
