<script setup lang="ts">
import type { Component } from 'vue'

/** Fills its parent. The default slot holds the buttons that lead on. */
defineProps<{ title: string; message?: string; icon?: Component }>()
</script>

<template>
  <div class="empty-state">
    <span v-if="icon" class="empty-state-icon"><component :is="icon" :size="20" /></span>
    <strong>{{ title }}</strong>
    <p v-if="message" class="muted">{{ message }}</p>
    <div v-if="$slots.default" class="empty-state-actions"><slot /></div>
  </div>
</template>

<style>
@layer base {
  .empty-state {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: var(--space-1);
    padding: var(--space-5);
    overflow-wrap: anywhere;
    text-align: center;
  }

  .empty-state > p {
    max-width: 46ch;
    text-wrap: balance;
  }

  .empty-state-icon {
    display: flex;
    margin-bottom: var(--space-2);
    padding: 10px;
    border: 1px solid var(--border);
    border-radius: var(--radius-lg);
    background: var(--bg-subtle);
    color: var(--text-muted);
  }

  .empty-state-actions {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: var(--space-2);
    margin-top: var(--space-3);
  }
}
</style>
