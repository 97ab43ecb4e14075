<script setup lang="ts">
import { notices } from '@/composables/notices'
import NoticeCard from './NoticeCard.vue'
</script>

<template>
  <!-- As a live region it also stays readable while a dialog hides the rest of the page. -->
  <section class="notices" aria-label="Latest messages" aria-live="polite">
    <NoticeCard v-for="notice in notices" :key="notice.id" :notice="notice" />
  </section>
</template>

<style scoped>
.notices {
  position: fixed;
  right: var(--space-4);
  bottom: 42px;
  z-index: var(--z-notice);
  display: flex;
  flex-direction: column;
  align-items: flex-end;
  gap: var(--space-2);
  width: min(440px, 100vw - 32px);
  pointer-events: none;
}
</style>
