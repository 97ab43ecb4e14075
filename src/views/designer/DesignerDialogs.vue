<script setup lang="ts">
import { computed, defineAsyncComponent, watch } from 'vue'
import { useCommands } from '@/stores/commands'
import { useConnectionsStore } from '@/stores/connections'
import { createActions, useDesignerStore } from '@/stores/designer'
import { useDesignsStore } from '@/stores/designs'
import { attempt } from '@/stores/notices'

const EditorDialog = defineAsyncComponent(() => import('./EditorDialog.vue'))
const ReviewDialog = defineAsyncComponent(() => import('./ReviewDialog.vue'))
const checkpointActions = (): Promise<typeof import('@/stores/checkpoint-actions')> =>
  import('@/stores/checkpoint-actions')

const connections = useConnectionsStore()
const designer = useDesignerStore()
// The template reads it first, since a computed that is not read keeps the database that it last saw.
const editor = computed(() => connections.active && useDesignsStore(connections.active).editor)

useCommands(() => {
  const connection = connections.active
  if (!connection) return []
  const run = async (): Promise<void> => (await checkpointActions()).askForCheckpoint(connection)
  return [...createActions(connection), { label: 'Take checkpoint…', run }]
})

watch(
  () => connections.active,
  (connection) => {
    designer.reviewing?.finish(false)
    if (!connection) return
    const arriving = connection.previewing
    void attempt('Could not read the checkpoints', async () => {
      await connection.whenCopied()
      await (await checkpointActions()).welcome(connection, arriving)
    })
  },
  { immediate: true },
)
</script>

<template>
  <EditorDialog
    v-if="editor && connections.active"
    :key="connections.active.id"
    :connection="connections.active"
    :editor="editor"
  />
  <ReviewDialog
    v-if="designer.reviewing"
    :key="designer.reviewing.id"
    :request="designer.reviewing"
  />
</template>
