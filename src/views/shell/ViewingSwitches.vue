<script setup lang="ts">
import { Binary, Clock } from '@lucide/vue'
import { useCommands } from '@/stores/commands'
import { useSettingsStore } from '@/stores/settings'

const settings = useSettingsStore()
const zone = new Intl.DateTimeFormat().resolvedOptions().timeZone

useCommands(() => [
  {
    label: settings.localTime ? 'Show times in UTC' : 'Show times in local time',
    icon: Clock,
    run: () => (settings.localTime = !settings.localTime),
  },
  {
    label: settings.storedValues ? 'Show formatted values' : 'Show stored values',
    icon: Binary,
    run: () => (settings.storedValues = !settings.storedValues),
  },
])
</script>

<template>
  <span class="switches">
    <label :title="`Show times in ${zone}, and not in UTC`">
      <input v-model="settings.localTime" type="checkbox" role="switch" />Local time
    </label>
    <label title="Show every value as it is stored, without formats and labels">
      <input v-model="settings.storedValues" type="checkbox" role="switch" />Stored values
    </label>
  </span>
</template>

<style scoped>
.switches,
label {
  display: flex;
  align-items: center;
  gap: var(--space-3);
}

label {
  gap: var(--space-1);
  height: 24px;
  cursor: pointer;
}

input {
  width: 12px;
  height: 12px;
  margin: 0;
}

label:has(:checked) {
  color: var(--accent-text);
}

/* A narrow window has no room for one until it is on. The palette has both. */
@media (max-width: 900px) {
  label:not(:has(:checked), :focus-within) {
    display: none;
  }
}
</style>
