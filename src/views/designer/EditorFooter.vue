<script setup lang="ts">
import UiButton from '@/components/ui/UiButton.vue'

defineProps<{ incomplete?: boolean }>()
defineEmits<{ close: []; review: [] }>()
</script>

<template>
  <UiButton @click="$emit('close')">Cancel</UiButton>
  <UiButton variant="primary" :disabled="incomplete" @click="$emit('review')">
    Review changes
  </UiButton>
</template>
