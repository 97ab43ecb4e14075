<script setup lang="ts">
import { CircleAlert } from '@lucide/vue'
import { computed } from 'vue'
import { SqlError, toError } from '@/sql/error'

/** Shows nothing without an error. The default slot holds the buttons that lead on. */
const { error } = defineProps<{ error: unknown; title?: string }>()

const message = computed(() => toError(error).message)
const code = computed(() => (error instanceof SqlError ? error.extendedCode : undefined))
</script>

<template>
  <div v-if="error" class="error-alert" role="alert">
    <CircleAlert />
    <div class="error-alert-text">
      <strong v-if="title">{{ title }}</strong>
      <p>
        {{ message }} <code v-if="code" class="muted">{{ code }}</code>
      </p>
    </div>
    <slot />
  </div>
</template>

<style>
@layer base {
  .error-alert {
    display: flex;
    flex: none;
    align-items: flex-start;
    gap: var(--space-2);
    padding: 6px 6px 6px var(--space-3);
    border: 1px solid color-mix(in srgb, var(--danger) 30%, var(--danger-bg));
    border-radius: var(--radius);
    background: var(--danger-bg);
    color: var(--text);
  }

  .error-alert > .lucide {
    margin-top: 5px;
    color: var(--danger);
  }

  .error-alert-text {
    flex: 1;
    min-width: 0;
    padding-block: 3px;
    overflow-wrap: anywhere;
    text-align: start;
    white-space: pre-line;
  }

  .error-alert code {
    font-size: var(--text-xs);
  }
}
</style>
