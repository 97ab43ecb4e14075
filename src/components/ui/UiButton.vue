<script setup lang="ts">
import type { Component } from 'vue'

const { variant = 'default', type = 'button' } = defineProps<{
  variant?: 'default' | 'primary' | 'ghost' | 'danger'
  size?: 'small' | 'large'
  icon?: Component
  type?: 'button' | 'submit'
}>()
</script>

<template>
  <button class="ui-button" :class="[variant, size]" :type="type">
    <component :is="icon" v-if="icon" aria-hidden="true" />
    <slot />
  </button>
</template>

<style>
@layer base {
  .ui-button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    height: var(--control-height);
    padding: 0 10px;
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    outline-offset: 1px;
    background: var(--bg-raised);
    box-shadow: var(--shadow-sm);
    font-weight: 500;
    white-space: nowrap;
    user-select: none;
  }

  .ui-button.small {
    height: 24px;
    padding: 0 var(--space-2);
    font-size: var(--text-sm);
  }

  .ui-button.large {
    height: 34px;
    padding: 0 14px;
  }

  .ui-button.ghost {
    padding: 0 7px;
    border-color: transparent;
    outline-offset: -1px;
    background: none;
    box-shadow: none;
  }

  .ui-button:is(.default, .ghost) > .lucide {
    color: var(--text-muted);
  }

  .ui-button:enabled:hover,
  .ui-button[aria-expanded='true'] {
    background-image: linear-gradient(var(--bg-active) 0 0);
  }

  .ui-button[aria-pressed='true'] {
    background-color: var(--accent-bg);
  }

  .ui-button[aria-pressed='true'],
  .ui-button[aria-pressed='true'] > .lucide {
    color: var(--accent-text);
  }

  .ui-button.primary {
    border-color: transparent;
    background: var(--accent);
    color: var(--on-accent);
  }

  .ui-button.primary:enabled:hover {
    background: var(--accent-hover);
  }

  .ui-button.danger {
    color: var(--danger);
  }

  .ui-button.danger:enabled:hover {
    background: var(--danger-bg);
  }

  .ui-button:is(:disabled, [aria-disabled='true']) {
    box-shadow: none;
    opacity: 0.45;
  }

  /* A button's words, which on a phone leave its icon to speak for them. */
  @media (max-width: 720px) {
    .ui-button > .wide-only {
      position: absolute;
      width: 1px;
      overflow: hidden;
      clip-path: inset(50%);
    }

    .ui-button:has(> .wide-only) {
      position: relative;
      padding: 0 6px;
    }
  }
}
</style>
