<script setup lang="ts">
import { Binary, Clock } from '@lucide/vue'
import { useCommands } from '@/stores/commands'
import { useSettingsStore } from '@/stores/settings'

const settings = useSettingsStore()
const zone = new Intl.DateTimeFormat().resolvedOptions().timeZone

const switchZone = (): boolean => (settings.localTime = !settings.localTime)
const switchStored = (): boolean => (settings.storedValues = !settings.storedValues)

useCommands(() => [
  {
    label: settings.localTime ? 'Show times in UTC' : 'Show times in local time',
    icon: Clock,
    run: switchZone,
  },
  {
    label: settings.storedValues ? 'Show formatted values' : 'Show stored values',
    icon: Binary,
    run: switchStored,
  },
])
</script>

<template>
  <span class="switches">
    <button
      type="button"
      :aria-pressed="settings.localTime"
      :title="`Show times in ${zone}, and not in UTC`"
      @click="switchZone"
    >
      <Clock :size="13" />Local time
    </button>
    <button
      type="button"
      :aria-pressed="settings.storedValues"
      title="Show every value as it is stored, without formats and labels"
      @click="switchStored"
    >
      <Binary :size="13" />Stored values
    </button>
  </span>
</template>

<style scoped>
.switches,
button {
  display: flex;
  align-items: center;
  gap: var(--space-1);
}

button {
  height: 24px;
  padding: 0 var(--space-2);
  border-radius: var(--radius-sm);
}

button:hover {
  background: var(--bg-active);
  color: var(--text);
}

button[aria-pressed='true'] {
  background: var(--accent-bg);
  box-shadow: inset 0 0 0 1px var(--accent);
  color: var(--accent-text);
}

/* A phone has no room for them until one is on. The palette has both. */
@media (max-width: 720px) {
  button[aria-pressed='false'] {
    display: none;
  }
}
</style>
