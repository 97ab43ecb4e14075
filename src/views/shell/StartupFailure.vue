<script setup lang="ts">
import { RotateCw } from '@lucide/vue'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import UiButton from '@/components/ui/UiButton.vue'
import { useOfflineStore } from '@/stores/offline'

defineProps<{ error: Error }>()

const offline = useOfflineStore()
</script>

<template>
  <div class="failure">
    <h2>Litedesk cannot start</h2>
    <ErrorAlert :error="error" />
    <UiButton :icon="RotateCw" @click="offline.update()">Reload</UiButton>
  </div>
</template>

<style scoped>
.failure {
  display: grid;
  justify-items: center;
  gap: var(--space-4);
  max-width: 480px;
  margin: auto;
  padding: var(--space-4);
}
</style>
