<script setup lang="ts">
import { autoUpdate, flip, offset, shift, useFloating } from '@floating-ui/vue'
import { CircleAlert } from '@lucide/vue'
import { onMounted, shallowRef, useTemplateRef } from 'vue'

/** Says why an edit was refused, beside the element that `anchor` finds. */
const { anchor } = defineProps<{ reason: string; anchor: () => Element | null }>()

const reference = shallowRef<Element | null>(null)
const { floatingStyles } = useFloating(reference, useTemplateRef('note'), {
  placement: 'bottom-start',
  strategy: 'fixed',
  middleware: [offset(4), flip(), shift({ padding: 8 })],
  whileElementsMounted: autoUpdate,
})
onMounted(() => (reference.value = anchor()))
</script>

<template>
  <div ref="note" class="floating grid-refusal" role="alert" :style="floatingStyles">
    <CircleAlert />{{ reason }}
  </div>
</template>

<style>
.grid-refusal {
  display: flex;
  gap: var(--space-2);
  max-width: min(380px, 90vw);
  padding: var(--space-2) var(--space-3);
  overflow-wrap: anywhere;
  pointer-events: none;
}

.grid-refusal > svg {
  margin-top: 2px;
  color: var(--danger);
}
</style>
