<script setup lang="ts">
import { useTabPresence } from '@/composables/use-tab-presence'

const { active } = useTabPresence()
</script>

<template>
  <Teleport v-if="active" defer to="#tab-status"><slot /></Teleport>
</template>
