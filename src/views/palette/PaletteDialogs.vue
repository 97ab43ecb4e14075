<script setup lang="ts">
import { Keyboard, Scale, SunMoon } from '@lucide/vue'
import { defineAsyncComponent } from 'vue'
import { useCommands } from '@/stores/commands'
import { THEME_CHOICES, useSettingsStore } from '@/stores/settings'
import { useShellStore } from '@/stores/shell'
import { KEYS } from '@/models/text/shortcuts'
// Not on demand: what is typed straight after its keys must land in it.
import CommandPalette from './CommandPalette.vue'

const KeysSheet = defineAsyncComponent(() => import('./KeysSheet.vue'))

const shell = useShellStore()
const settings = useSettingsStore()

useCommands(() => [
  { label: 'Command palette', keys: KEYS.palette, run: () => (shell.overlay = 'palette') },
  {
    label: 'Keyboard shortcuts',
    icon: Keyboard,
    keys: KEYS.shortcuts,
    run: () => (shell.overlay = 'keys'),
  },
  ...THEME_CHOICES.map(({ choice, label }) => ({
    label: `Theme: ${label.toLowerCase()}`,
    icon: SunMoon,
    disabled: settings.themeChoice === choice,
    run: () => (settings.themeChoice = choice),
  })),
  {
    label: 'Third-party licences',
    icon: Scale,
    run: () => window.open('third-party-licences.txt', '_blank', 'noopener'),
  },
])
</script>

<template>
  <CommandPalette v-if="shell.overlay === 'palette'" @close="shell.overlay = undefined" />
  <KeysSheet v-else-if="shell.overlay === 'keys'" @close="shell.overlay = undefined" />
</template>
