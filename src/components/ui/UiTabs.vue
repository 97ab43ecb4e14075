<script setup lang="ts" generic="Id extends string | number">
import { TabsList, TabsRoot, TabsTrigger } from 'reka-ui'
import type { Component } from 'vue'

/** The row of tabs alone, to put in a toolbar. The caller shows what the chosen one stands for. */
defineProps<{
  label: string
  tabs: readonly { id: Id; label: string; icon?: Component; badge?: string; disabled?: boolean }[]
}>()
const chosen = defineModel<Id>({ required: true })
</script>

<template>
  <TabsRoot v-model="chosen" class="ui-tabs">
    <TabsList class="ui-tab-list" :aria-label="label">
      <TabsTrigger
        v-for="tab in tabs"
        :key="tab.id"
        class="ui-tab"
        :value="tab.id"
        :disabled="tab.disabled"
        :aria-description="tab.badge"
      >
        <component :is="tab.icon" v-if="tab.icon" />
        {{ tab.label }}
        <span v-if="tab.badge" class="badge" aria-hidden="true">{{ tab.badge }}</span>
      </TabsTrigger>
    </TabsList>
  </TabsRoot>
</template>

<style>
@layer base {
  .ui-tabs {
    display: flex;
    min-width: 0;
    max-width: 100%;
  }

  .ui-tab-list {
    display: flex;
    gap: 1px;
    padding: 2px;
    overflow-x: auto;
    border-radius: 7px;
    background: var(--bg-inset);
    scrollbar-width: none;
  }

  .ui-tab {
    display: flex;
    flex: none;
    align-items: center;
    gap: 6px;
    height: 24px;
    padding: 0 10px;
    border-radius: 5px;
    color: var(--text-muted);
    font-size: var(--text-sm);
    font-weight: 500;
    white-space: nowrap;
  }

  .ui-tab:enabled:hover {
    color: var(--text);
  }

  .ui-tab:disabled {
    opacity: 0.45;
  }

  .ui-tab[aria-selected='true'] {
    background: var(--bg-raised);
    box-shadow:
      var(--shadow-sm),
      0 0 0 1px var(--border);
    color: var(--text);
  }
}
</style>
