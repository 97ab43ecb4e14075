<script setup lang="ts">
import { computed, onMounted, toRef, useTemplateRef, watch } from 'vue'
import type { Connection } from '@/client/connection'
import { focusView } from '@/composables/use-focus-recovery'
import { provideTabPresence } from '@/composables/use-tab-presence'
import type { Tab } from '@/stores/tab'
import { kindOf } from './tab-kinds'

const { tab, shown, active } = defineProps<{
  connection: Connection
  tab: Tab
  shown: boolean
  active: boolean
}>()

provideTabPresence({ shown: toRef(() => shown), active: toRef(() => active) })
const panel = useTemplateRef('panel')

/** A restored tab costs nothing until it is first shown. */
const started = computed<boolean>((before) => before || shown)

function takeFocus(): void {
  const focused = document.activeElement
  if (!active || !panel.value || panel.value.contains(focused)) return
  if (!focused?.closest('[aria-modal=true]')) focusView(panel.value)
}

onMounted(takeFocus)
watch(() => active, takeFocus, { flush: 'post' })
</script>

<template>
  <div
    ref="panel"
    class="panel"
    role="tabpanel"
    tabindex="-1"
    :aria-labelledby="`tab-${tab.id}`"
    :aria-hidden="!shown || undefined"
    :inert="!shown"
    :data-focus-home="active || undefined"
  >
    <component
      :is="kindOf(tab).view"
      v-if="started"
      :key="kindOf(tab).viewKey?.(tab)"
      :connection="connection"
      :tab="tab"
    />
  </div>
</template>

<style scoped>
.panel {
  position: absolute;
  display: flex;
  flex-direction: column;
  overflow: hidden;
  outline: none;
  inset: 0;
}

/* Unlike `display: none`, this keeps sizes and scroll positions. */
.panel[inert] {
  visibility: hidden;
  opacity: 0;
}
</style>
