<script setup lang="ts">
import { ArrowLeft, ChevronRight } from '@lucide/vue'
import UiButton from '@/components/ui/UiButton.vue'
import { useObserved } from '@/composables/use-observed'
import { recordTitle, type Trail } from '@/models/master-detail/trail'

const props = defineProps<{ trail: Trail }>()
defineEmits<{ back: [depth: number] }>()

const live = useObserved(props.trail)
</script>

<template>
  <div class="toolbar trail" role="group" aria-label="Masters above">
    <template v-for="({ master }, depth) in live.levels.slice(0, -1)" :key="depth">
      <UiButton
        variant="ghost"
        :icon="depth === 0 ? ArrowLeft : undefined"
        :title="`Back to ${master.name}`"
        @click="$emit('back', depth)"
      >
        <span class="muted">{{ master.name }}</span>
        {{ ' ' }}<span class="truncate title">{{ recordTitle(master) }}</span>
      </UiButton>
      <ChevronRight class="muted" />
    </template>
    <strong aria-current="location">{{ live.current.master.name }}</strong>
  </div>
</template>

<style scoped>
.trail {
  background: var(--bg-subtle);
}

.title {
  max-width: 220px;
}

strong {
  padding-inline: var(--space-1);
}
</style>
