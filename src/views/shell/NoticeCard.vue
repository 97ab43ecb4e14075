<script setup lang="ts">
import { Info, X } from '@lucide/vue'
import { useElementHover, useFocusWithin } from '@vueuse/core'
import { useTemplateRef, watchEffect } from 'vue'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import UiButton from '@/components/ui/UiButton.vue'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import { runCommand } from '@/stores/commands'
import { useNoticesStore, type Notice } from '@/stores/notices'

const { notice } = defineProps<{ notice: Notice }>()

const notices = useNoticesStore()
const card = useTemplateRef('card')
const hovered = useElementHover(card)
const { focused } = useFocusWithin(card)

watchEffect((onCleanup) => {
  if (notice.error || hovered.value || focused.value) return
  const readingTime = (notice.action ? 7000 : 3000) + notice.text.length * 50
  const timer = setTimeout(dismiss, readingTime)
  onCleanup(() => clearTimeout(timer))
})

function dismiss(): void {
  notices.dismiss(notice.id)
}

async function act(): Promise<void> {
  dismiss()
  if (notice.action) await runCommand(notice.action)
}
</script>

<template>
  <div ref="card" class="card">
    <ErrorAlert v-if="notice.error" :title="notice.text" :error="notice.error">
      <UiIconButton :icon="X" label="Dismiss" @click="dismiss" />
    </ErrorAlert>
    <div v-else class="floating note" role="status">
      <Info />
      <p>{{ notice.text }}</p>
      <UiButton v-if="notice.action" @click="act">{{ notice.action.label }}</UiButton>
      <UiIconButton :icon="X" label="Dismiss" @click="dismiss" />
    </div>
  </div>
</template>

<style scoped>
.card {
  max-width: 100%;
  pointer-events: auto;
}

.error-alert {
  max-height: 40vh;
  overflow-y: auto;
  box-shadow: var(--shadow);
}

.note {
  display: flex;
  align-items: center;
  gap: var(--space-2);
  padding: 6px 6px 6px var(--space-3);
  overflow-wrap: anywhere;
}

.note > .lucide {
  color: var(--accent-text);
}
</style>
