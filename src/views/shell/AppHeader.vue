<script setup lang="ts">
import { PanelLeft, Search } from '@lucide/vue'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import { formatKeys } from '@/models/text/keys'
import { KEYS } from '@/models/text/shortcuts'
import { useConnectionsStore } from '@/stores/connections'
import { useShellStore } from '@/stores/shell'
import ConnectionBar from '@/views/connections/ConnectionBar.vue'
import ExportButton from '@/views/connections/ExportButton.vue'
import TransactionIndicator from '@/views/query/TransactionIndicator.vue'
import ImportButton from '@/views/transfer/ImportButton.vue'
import ThemeSwitch from './ThemeSwitch.vue'

const connections = useConnectionsStore()
const shell = useShellStore()
</script>

<template>
  <header :class="{ working: connections.active }">
    <h1><img src="/icons/icon.svg" alt="" width="20" height="20" />Litedesk</h1>
    <UiIconButton
      v-if="connections.active"
      :icon="PanelLeft"
      label="Sidebar"
      :keys="KEYS.sidebar"
      :aria-expanded="shell.sidebarOpen"
      class="sidebar-switch"
      @click="shell.sidebarOpen = !shell.sidebarOpen"
    />
    <div class="connection"><ConnectionBar /></div>
    <TransactionIndicator
      v-if="connections.active"
      class="transaction"
      :connection="connections.active"
    />
    <button
      class="search"
      type="button"
      aria-label="Search or run a command"
      aria-haspopup="dialog"
      @click="shell.overlay = 'palette'"
    >
      <Search />
      <span class="spacer">Search or run a command</span>
      <kbd aria-hidden="true">{{ formatKeys(KEYS.palette) }}</kbd>
    </button>
    <ThemeSwitch v-if="!shell.isNarrow || !connections.active" />
    <ImportButton v-if="connections.active" />
    <ExportButton />
  </header>
</template>

<style scoped>
header {
  display: flex;
  flex: none;
  align-items: center;
  gap: var(--space-2);
  min-height: 44px;
  padding: 0 var(--space-3);
  border-bottom: 1px solid var(--border);
  background: var(--bg-subtle);
}

h1 {
  display: flex;
  align-items: center;
  gap: var(--space-2);
  margin-right: var(--space-1);
  font-size: 14px;
  letter-spacing: -0.01em;
}

.sidebar-switch:not(:hover) {
  background: none;
}

.connection {
  display: flex;
  flex: 1;
  align-items: center;
  gap: var(--space-2);
  min-width: 0;
}

.search {
  display: flex;
  flex: none;
  align-items: center;
  gap: 6px;
  width: 264px;
  height: var(--control-height);
  padding: 0 var(--space-1) 0 var(--space-2);
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--bg);
  color: var(--text-muted);
  text-align: start;
  white-space: nowrap;
}

.search:hover {
  border-color: var(--border-strong);
}

.search kbd {
  border: 0;
}

@media (max-width: 980px) {
  .search {
    justify-content: center;
    width: var(--control-height);
    padding: 0;
    border-color: transparent;
    background: none;
  }

  .search > :not(.lucide) {
    display: none;
  }
}

@media (max-width: 720px) {
  header {
    flex-wrap: wrap;
    gap: var(--space-1);
    padding: var(--space-2);
  }

  .transaction {
    order: 1;
    justify-content: flex-end;
    width: 100%;
  }

  .working h1 {
    position: absolute;
    clip-path: inset(50%);
  }
}
</style>
