<script setup lang="ts">
import { Database, FileUp, SquareTerminal, Table2 } from '@lucide/vue'
import { computed, onMounted } from 'vue'
import type { Connection } from '@/client/connection'
import EmptyState from '@/components/ui/EmptyState.vue'
import UiButton from '@/components/ui/UiButton.vue'
import { recoverFocus } from '@/composables/use-focus-recovery'
import { useObserved } from '@/composables/use-observed'
import { formatKeys } from '@/models/text/keys'
import { KEYS } from '@/models/text/shortcuts'
import { listImports } from '@/sql/file-formats/file-formats'
import { canDesign, useDesignerStore } from '@/stores/designer'
import { useTransferStore } from '@/stores/transfer'
import { useWorkspaceStore } from '@/stores/workspace'

const { connection } = defineProps<{ connection: Connection }>()

const workspace = useWorkspaceStore()
const designer = useDesignerStore()
const transfer = useTransferStore()
const observed = useObserved(() => connection)
const isEmpty = computed(() => observed.value.objects.length === 0)

onMounted(() => recoverFocus())
</script>

<template>
  <EmptyState
    v-if="isEmpty"
    :icon="Database"
    title="This database has no tables yet"
    :message="`Design one, write it in SQL, or drop a ${listImports('commonName')} file here.`"
  >
    <UiButton
      variant="primary"
      data-focus-home
      :icon="Table2"
      :disabled="!canDesign(observed)"
      @click="designer.edit(connection, { kind: 'table' })"
      >New table</UiButton
    >
    <UiButton :icon="FileUp" @click="transfer.chooseFiles()">Load a data file</UiButton>
    <UiButton :icon="SquareTerminal" @click="workspace.openQuery()">Write SQL</UiButton>
  </EmptyState>
  <EmptyState
    v-else
    :icon="Table2"
    title="Nothing is open"
    :message="`Choose a table in the sidebar, or press ${formatKeys(KEYS.palette)} to find one.`"
  >
    <UiButton :icon="SquareTerminal" data-focus-home @click="workspace.openQuery()"
      >Write SQL</UiButton
    >
  </EmptyState>
</template>
