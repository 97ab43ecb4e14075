<script setup lang="ts">
import { Download } from '@lucide/vue'
import { ref } from 'vue'
import UiButton from '@/components/ui/UiButton.vue'
import { useCommands } from '@/stores/commands'
import { formatKeys } from '@/models/text/keys'
import { KEYS } from '@/models/text/shortcuts'
import { useRegistry } from '@/stores/connections'
import { onDisk } from './load-disk-actions'

const registry = useRegistry()
const exporting = ref(false)

async function run(): Promise<void> {
  const database = registry.value.active
  if (!database || exporting.value) return
  exporting.value = true
  await onDisk(`Could not export ${database.entry.name}`, (actions) =>
    actions.exportDatabase(database),
  )
  exporting.value = false
}

useCommands(() => [
  {
    label: 'Export database',
    keys: KEYS.exportDatabase,
    icon: Download,
    disabled: !registry.value.active,
    run,
  },
])
</script>

<template>
  <UiButton
    v-if="registry.active"
    :icon="Download"
    :variant="registry.active.entry.unexported ? 'primary' : 'default'"
    :aria-disabled="exporting"
    :title="`Save the whole database as a file (${formatKeys(KEYS.exportDatabase)})`"
    @click="run"
  >
    <span class="wide-only">Export database</span>
  </UiButton>
</template>
