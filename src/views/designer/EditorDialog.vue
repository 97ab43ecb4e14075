<script setup lang="ts">
import { computed, defineAsyncComponent } from 'vue'
import type { SchemaChange } from '@/sql/design/plan'
import { useDesignerStore } from '@/stores/designer'
import { useWorkspaceStore } from '@/stores/workspace'
import DuplicateDialog from './DuplicateDialog.vue'
import IndexDialog from './IndexDialog.vue'
import NewTableDialog from './NewTableDialog.vue'

const DefinitionDialog = defineAsyncComponent(() => import('./DefinitionDialog.vue'))

const designer = useDesignerStore()
const editor = computed(() => designer.editor)

/** The editor stays open under the review, so that nothing typed is lost to an error. */
async function review(change: SchemaChange): Promise<void> {
  if (!editor.value || !(await designer.review(editor.value.connection, change))) return
  designer.closeEditor()
  const { openTable } = useWorkspaceStore()
  if (change.kind === 'create table') openTable({ schema: change.schema, name: change.draft.name })
  if (change.kind === 'duplicate table') openTable({ ...change.table, name: change.to })
}

const events = { close: designer.closeEditor, review }
</script>

<template>
  <NewTableDialog v-if="editor?.kind === 'table'" :connection="editor.connection" v-on="events" />
  <DuplicateDialog
    v-else-if="editor?.kind === 'duplicate'"
    :connection="editor.connection"
    :table="editor.table"
    v-on="events"
  />
  <IndexDialog
    v-else-if="editor?.kind === 'index' && !editor.object"
    :connection="editor.connection"
    :table="editor.table"
    v-on="events"
  />
  <DefinitionDialog
    v-else-if="editor"
    :connection="editor.connection"
    :kind="editor.kind"
    :table="editor.table"
    :object="editor.object"
    v-on="events"
  />
</template>
