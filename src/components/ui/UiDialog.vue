<script setup lang="ts">
import { X } from '@lucide/vue'
import {
  DialogContent,
  DialogDescription,
  DialogOverlay,
  DialogPortal,
  DialogRoot,
  DialogTitle,
} from 'reka-ui'
import { onUnmounted, useTemplateRef } from 'vue'
import { recoverFocus } from '@/composables/use-focus-recovery'
import UiIconButton from './UiIconButton.vue'

defineOptions({ inheritAttrs: false })

/** Open for as long as it is mounted: show it with `v-if`, and remove it on `close`. */
const { size = 'medium', bare } = defineProps<{
  title: string
  description?: string
  /** 420, 600, 880 or 1,140 px wide. */
  size?: 'small' | 'medium' | 'large' | 'full'
  /** No heading and no padding, and a click outside closes it. */
  bare?: boolean
}>()
const emit = defineEmits<{ close: [] }>()

const body = useTemplateRef('body')
const opener = document.activeElement

function focusFirst(event: Event): void {
  const dialog = body.value?.parentElement
  const first =
    dialog?.querySelector<HTMLElement>('[autofocus]') ??
    body.value?.querySelector<HTMLElement>(':is(input, select, textarea):enabled, .cm-content')
  event.preventDefault()
  first?.focus()
  if (!dialog?.contains(document.activeElement)) dialog?.focus()
}

onUnmounted(() => recoverFocus(opener))
</script>

<template>
  <DialogRoot open @update:open="emit('close')">
    <DialogPortal>
      <DialogOverlay class="ui-dialog-backdrop">
        <DialogContent
          class="ui-dialog"
          :class="[size, { bare }]"
          aria-modal="true"
          v-bind="{ ...(description ? {} : { 'aria-describedby': undefined }), ...$attrs }"
          @open-auto-focus="focusFirst"
          @close-auto-focus.prevent
          @interact-outside="bare || $event.preventDefault()"
        >
          <DialogTitle v-if="bare" class="visually-hidden">{{ title }}</DialogTitle>
          <div v-else class="ui-dialog-heading">
            <DialogTitle>{{ title }}</DialogTitle>
            <UiIconButton :icon="X" label="Close" @click="emit('close')" />
            <DialogDescription v-if="description">{{ description }}</DialogDescription>
          </div>
          <div ref="body" class="ui-dialog-body"><slot /></div>
          <div v-if="$slots.footer" class="ui-dialog-footer"><slot name="footer" /></div>
        </DialogContent>
      </DialogOverlay>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
@layer base {
  .ui-dialog-backdrop {
    position: fixed;
    z-index: var(--z-dialog);
    display: flex;
    align-items: flex-start;
    justify-content: center;
    padding: min(11vh, 11vw) var(--space-2) var(--space-5);
    background: var(--backdrop);
    inset: 0;
  }

  .ui-dialog {
    display: flex;
    flex-direction: column;
    width: 600px;
    max-width: 100%;
    max-height: 100%;
    overflow: hidden;
    border: 1px solid var(--border-strong);
    border-radius: var(--radius-lg);
    outline: none;
    background: var(--bg-raised);
    box-shadow: var(--shadow);
  }

  .ui-dialog.small {
    width: 420px;
  }

  .ui-dialog.large {
    width: 880px;
  }

  .ui-dialog.full {
    width: 1140px;
  }

  .ui-dialog-heading {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 2px var(--space-2);
    padding: var(--space-3) var(--space-3) var(--space-2) var(--space-4);
    overflow-wrap: anywhere;
  }

  .ui-dialog-heading h2 {
    align-self: center;
  }

  .ui-dialog-heading p {
    color: var(--text-muted);
    white-space: pre-line;
  }

  .ui-dialog-body {
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    gap: var(--space-3);
    min-height: 0;
    padding: var(--space-1) var(--space-4) var(--space-4);
    overflow: auto;
  }

  .ui-dialog-body:empty {
    padding-bottom: var(--space-1);
  }

  .ui-dialog-body > * {
    flex-shrink: 0;
  }

  .ui-dialog.bare > .ui-dialog-body {
    gap: 0;
    padding: 0;
  }

  .ui-dialog-footer {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: flex-end;
    gap: var(--space-2);
    padding: var(--space-3) var(--space-4);
    border-top: 1px solid var(--border);
    background: var(--bg-subtle);
  }
}
</style>
