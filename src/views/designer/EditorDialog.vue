<script setup lang="ts">
import { defineAsyncComponent } from 'vue'
import type { Connection } from '@/client/connection'
import type { SchemaChange } from '@/sql/design/plan'
import { useDesignerStore } from '@/stores/designer'
import { useDesignsStore, type Editor } from '@/stores/designs'
import { useWorkspaceStore } from '@/stores/workspace'
import DuplicateDialog from './DuplicateDialog.vue'
import IndexDialog from './IndexDialog.vue'
import NewTableDialog from './NewTableDialog.vue'

const DefinitionDialog = defineAsyncComponent(() => import('./DefinitionDialog.vue'))

const { connection, editor } = defineProps<{ connection: Connection; editor: Editor }>()

const { setEditor } = useDesignsStore(connection)

/** The editor stays open under the review, so that nothing typed is lost to an error. */
async function review(change: SchemaChange): Promise<void> {
  if (!(await useDesignerStore().review(connection, change))) return
  setEditor()
  const { openTable } = useWorkspaceStore()
  if (change.kind === 'create table') openTable({ schema: change.schema, name: change.draft.name })
  if (change.kind === 'duplicate table') openTable({ ...change.table, name: change.to })
}

const events = { close: () => setEditor(), review }
</script>

<template>
  <NewTableDialog
    v-if="editor.kind === 'table'"
    :connection="connection"
    :draft="editor.draft"
    v-on="events"
    @edit="setEditor({ ...editor, draft: $event })"
  />
  <DuplicateDialog
    v-else-if="editor.kind === 'duplicate'"
    :connection="connection"
    :table="editor.table"
    :draft="editor.draft"
    v-on="events"
    @edit="setEditor({ ...editor, draft: $event })"
  />
  <IndexDialog
    v-else-if="editor.kind === 'new index'"
    :connection="connection"
    :table="editor.table"
    :draft="editor.draft"
    v-on="events"
    @edit="setEditor({ ...editor, draft: $event })"
  />
  <DefinitionDialog
    v-else
    :connection="connection"
    :kind="editor.kind"
    :table="editor.table"
    :object="editor.object"
    :draft="editor.draft"
    v-on="events"
    @edit="setEditor({ ...editor, draft: $event })"
  />
</template>
