<script setup lang="ts">
import { shallowRef } from 'vue'
import type { Connection } from '@/client/connection'
import TableDesigner from '@/components/table-designer/TableDesigner.vue'
import UiDialog from '@/components/ui/UiDialog.vue'
import { newTable } from '@/models/designer/draft-edits'
import type { SchemaChange } from '@/sql/design/plan'
import { confirmDiscard } from './confirm-discard'
import EditorFooter from './EditorFooter.vue'

const { connection } = defineProps<{ connection: Connection }>()
const emit = defineEmits<{ close: []; review: [change: SchemaChange] }>()

const blank = newTable(connection.objects.map((object) => object.name))
const draft = shallowRef(blank)

async function close(): Promise<void> {
  if (await confirmDiscard(draft.value !== blank, 'table')) emit('close')
}
</script>

<template>
  <UiDialog title="New table" size="full" @close="close">
    <TableDesigner v-model="draft" :connection="connection" schema="main" />
    <template #footer>
      <EditorFooter
        @close="close"
        @review="emit('review', { kind: 'create table', schema: 'main', draft })"
      />
    </template>
  </UiDialog>
</template>
