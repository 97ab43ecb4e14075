<script setup lang="ts">
import type { Connection } from '@/client/connection'
import TableDesigner from '@/components/table-designer/TableDesigner.vue'
import UiDialog from '@/components/ui/UiDialog.vue'
import { newTable } from '@/models/designer/draft-edits'
import type { SchemaChange } from '@/sql/design/plan'
import type { TableDraft } from '@/sql/design/table-draft'
import { confirmDiscard } from './confirm-discard'
import EditorFooter from './EditorFooter.vue'

const { connection, draft } = defineProps<{ connection: Connection; draft?: TableDraft }>()
const emit = defineEmits<{ close: []; edit: [draft: TableDraft]; review: [change: SchemaChange] }>()

const blank = newTable(connection.objects.map((object) => object.name))

async function close(): Promise<void> {
  if (await confirmDiscard(draft !== undefined, 'table')) emit('close')
}
</script>

<template>
  <UiDialog title="New table" size="full" @close="close">
    <TableDesigner
      :model-value="draft ?? blank"
      :connection="connection"
      schema="main"
      @update:model-value="emit('edit', $event)"
    />
    <template #footer>
      <EditorFooter
        @close="close"
        @review="emit('review', { kind: 'create table', schema: 'main', draft: draft ?? blank })"
      />
    </template>
  </UiDialog>
</template>
