<script setup lang="ts">
import { ChevronDown, Database, FileCode, FileSpreadsheet, Link, Lock, Unlink } from '@lucide/vue'
import { computed, defineAsyncComponent } from 'vue'
import type { Entry } from '@/client/registry/entry'
import type { MenuAction, MenuItem } from '@/components/ui/menu-item'
import UiButton from '@/components/ui/UiButton.vue'
import UiMenu from '@/components/ui/UiMenu.vue'
import { useCommands } from '@/stores/commands'
import { attempt } from '@/stores/notices'
import { useConnectionsStore, useRegistry } from '@/stores/connections'
import { useTransferStore } from '@/stores/transfer'
import { attachActions, mainWaysIn, otherWaysIn, ownActions, saveActions } from './database-menu'

const ConnectionPanel = defineAsyncComponent(() => import('./ConnectionPanel.vue'))

const connections = useConnectionsStore()
const transfer = useTransferStore()
const registry = useRegistry()

function switchTo({ id, name }: Entry): MenuAction {
  return {
    label: name,
    run: () => attempt(`Could not open ${name}`, () => connections.activate(id)),
  }
}

const closed = computed(() => registry.value.stored.filter(({ id }) => !registry.value.find(id)))

// A computed would hold on to the last database after it has closed.
function items(): MenuItem[] {
  const { open, active } = registry.value
  if (!active) return []
  const stored = { label: 'In this browser', icon: Database, items: closed.value.map(switchTo) }
  const attaching = attachActions(registry.value, active)
  return [
    ...open
      .map(({ entry }) => ({ ...switchTo(entry), checked: entry.id === active.id }))
      .sort((a, b) => a.label.localeCompare(b.label)),
    'separator',
    ...(stored.items.length > 0 ? [stored] : []),
    ...mainWaysIn(registry.value),
    { label: 'More ways to open', items: otherWaysIn(registry.value) },
    'separator',
    ...saveActions(active),
    {
      label: 'Export all tables…',
      icon: FileSpreadsheet,
      run: () => transfer.exportTables(active.connection),
    },
    {
      label: 'Export as SQL dump…',
      icon: FileCode,
      run: () => transfer.exportDump(active.connection),
    },
    ...(attaching.length > 2
      ? [{ label: 'Attach or detach', icon: Link, items: attaching }]
      : attaching),
    'separator',
    ...ownActions(registry.value, active),
  ]
}

useCommands(() => {
  const { open, active } = registry.value
  const others = [
    ...open.filter((other) => other !== active).map(({ entry }) => entry),
    ...closed.value,
  ]
  return [
    ...mainWaysIn(registry.value),
    ...otherWaysIn(registry.value),
    ...others.map((entry) => ({
      ...switchTo(entry),
      label: `Switch to ${entry.name}`,
      icon: Database,
    })),
    ...(active ? [saveActions(active), attachActions(registry.value, active)].flat() : []),
    ...(active ? ownActions(registry.value, active) : []),
  ]
})
</script>

<template>
  <div v-if="registry.active" class="connection-bar">
    <UiMenu :items="items()">
      <UiButton class="switcher" :icon="Database" :title="registry.active.entry.name">
        <span class="visually-hidden">Database:</span>
        <span class="truncate">{{ registry.active.entry.name }}</span>
        <ChevronDown :size="14" />
      </UiButton>
    </UiMenu>
    <span v-if="registry.active.connection.state.readOnly" class="badge">
      <Lock :size="11" /><span class="wide-only">read-only</span>
    </span>
    <span
      v-if="!registry.active.connection.state.foreignKeys"
      class="badge"
      title="Foreign keys are not enforced. The switch is in Connection details"
    >
      <Unlink :size="11" /><span class="wide-only">foreign keys off</span>
    </span>
    <span
      v-if="registry.active.entry.unexported"
      class="unexported"
      title="This database has changes that are in no file on your disk yet"
    >
      <span class="wide-only">not exported</span>
    </span>
    <ConnectionPanel
      v-if="connections.panelShown"
      :key="registry.active.id"
      :database="registry.active"
      @close="connections.panelShown = false"
    />
  </div>
</template>

<style scoped>
.connection-bar {
  display: flex;
  align-items: center;
  gap: var(--space-2);
  min-width: 0;
}

.switcher {
  position: relative;
  flex: 0 1 auto;
  min-width: 0;
  max-width: 300px;
  padding-right: 6px;
}

.badge {
  min-height: 18px;
}

.unexported {
  display: inline-flex;
  flex: none;
  align-items: center;
  gap: 6px;
  color: var(--changed);
  font-size: var(--text-sm);
  font-weight: 500;
}

.unexported::before {
  width: 7px;
  height: 7px;
  border-radius: 50%;
  background: currentColor;
  content: '';
}

@media (max-width: 720px) {
  .wide-only {
    position: absolute;
    width: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
}
</style>
