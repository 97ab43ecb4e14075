<script setup lang="ts">
import { useNoticesStore } from '@/stores/notices'
import NoticeCard from './NoticeCard.vue'

const notices = useNoticesStore()
</script>

<template>
  <!-- As a live region it also stays readable while a dialog hides the rest of the page. -->
  <section
    class="notices"
    aria-label="Latest messages"
    aria-live="polite"
    data-focus-recovery="back"
  >
    <NoticeCard v-for="notice in notices.shown" :key="notice.id" :notice="notice" />
  </section>
</template>

<style scoped>
.notices {
  position: fixed;
  right: 0;
  bottom: 27px;
  z-index: var(--z-notice);
  display: flex;
  flex-direction: column;
  align-items: flex-end;
  gap: var(--space-2);
  width: min(488px, 100vw);
  max-height: 75vh;
  padding: var(--space-4) var(--space-4) var(--space-5) var(--space-6);
  overflow-y: auto;
  pointer-events: none;
}

/* Clear of a tall dialog's buttons. */
body:has([aria-modal='true']) .notices {
  top: 0;
  bottom: auto;
}
</style>
