<script setup lang="ts">
import { Check, Copy } from '@lucide/vue'
import { refAutoReset } from '@vueuse/core'
import { computed } from 'vue'
import { attempt } from '@/stores/notices'
import { highlightSql } from './highlight-sql'
import UiIconButton from './UiIconButton.vue'

/** SQL to read and copy. Give it a `max-height` and it scrolls. */
const { code, label = 'SQL' } = defineProps<{ code: string; label?: string }>()

const pieces = computed(() => highlightSql(code))
const copied = refAutoReset(false, 1500)

async function copy(): Promise<void> {
  await attempt('Could not copy the SQL', async () => {
    await navigator.clipboard.writeText(code)
    copied.value = true
  })
}
</script>

<template>
  <div class="code-block">
    <pre role="group" tabindex="0" :aria-label="label"><span
      v-for="(piece, index) in pieces"
      :key="index"
      :style="piece.syntax && { color: `var(--syntax-${piece.syntax})` }"
      v-text="piece.text"
    /></pre>
    <UiIconButton :icon="copied ? Check : Copy" :label="copied ? 'Copied' : 'Copy'" @click="copy" />
  </div>
</template>

<style>
@layer base {
  .code-block {
    position: relative;
    display: flex;
    min-width: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--bg-subtle);
  }

  .code-block > pre {
    flex: 1;
    padding: var(--space-2) 40px var(--space-2) var(--space-3);
    overflow: auto;
    border-radius: inherit;
    line-height: 1.6;
    overflow-wrap: anywhere;
    white-space: pre-wrap;
    tab-size: 4;
  }

  .code-block > .ui-button {
    position: absolute;
    top: var(--space-1);
    right: var(--space-1);
  }
}
</style>
