<script setup lang="ts">
import { Moon, Sun } from '@lucide/vue'
import { computed } from 'vue'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import UiMenu from '@/components/ui/UiMenu.vue'
import { THEME_CHOICES, useSettingsStore } from '@/stores/settings'

const settings = useSettingsStore()

const items = computed(() =>
  THEME_CHOICES.map(({ choice, label }) => ({
    label,
    checked: settings.themeChoice === choice,
    run: () => (settings.themeChoice = choice),
  })),
)
</script>

<template>
  <UiMenu :items="items" align="end">
    <UiIconButton :icon="settings.theme === 'dark' ? Moon : Sun" label="Theme" />
  </UiMenu>
</template>
