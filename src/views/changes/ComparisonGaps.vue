<script setup lang="ts">
import ErrorAlert from '@/components/ui/ErrorAlert.vue'

defineProps<{ gaps: readonly string[] }>()
</script>

<template>
  <ErrorAlert :error="gaps.join('\n')" title="The comparison and its SQL leave these out" />
</template>
