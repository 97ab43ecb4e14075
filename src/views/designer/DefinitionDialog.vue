<script setup lang="ts">
import { ref } from 'vue'
import type { Connection } from '@/client/connection'
import SqlEditor from '@/components/sql-editor/SqlEditor.vue'
import UiDialog from '@/components/ui/UiDialog.vue'
import { tableNames } from '@/models/designer/table-names'
import type { SchemaChange } from '@/sql/design/plan'
import { triggerTemplate, viewTemplate } from '@/sql/design/templates'
import type { SchemaObject, TableRef } from '@/sql/schema'
import type { DefinedKind } from '@/stores/designer'
import { confirmDiscard } from './confirm-discard'
import EditorFooter from './EditorFooter.vue'

/** A view, trigger or index as its CREATE text. */
const { connection, kind, table, object } = defineProps<{
  connection: Connection
  kind: DefinedKind
  table?: TableRef
  object?: SchemaObject
}>()
const emit = defineEmits<{ close: []; review: [change: SchemaChange] }>()

const schema = object?.schema ?? table?.schema ?? 'main'

function template(): string {
  const taken = connection.objects.map((each) => each.name)
  const owner = table?.name ?? tableNames(connection, schema)[0]
  if (kind === 'view') return viewTemplate(owner, taken)
  const onView = connection.objects.some((each) => each.kind === 'view' && each.name === owner)
  return triggerTemplate(owner ?? 'my_table', onView, taken)
}

// The editor keeps one kind of line end, which must not count as an edit.
const initial = (object?.sql ?? template()).replace(/\r\n?/g, '\n')
const text = ref(initial)

function review(): void {
  const replaces = object && { kind, schema, name: object.name }
  const sql = text.value === initial && object ? object.sql : text.value
  emit('review', { kind: 'define', schema, sql, replaces })
}

async function close(): Promise<void> {
  if (await confirmDiscard(text.value !== initial, object ? 'edit' : kind)) emit('close')
}
</script>

<template>
  <UiDialog :title="object ? `Edit ${object.name}` : `New ${kind}`" size="large" @close="close">
    <SqlEditor
      v-model="text"
      class="definition"
      :connection="connection"
      label="Definition"
      fragment
    />
    <template #footer>
      <EditorFooter :incomplete="!text.trim()" @close="close" @review="review" />
    </template>
  </UiDialog>
</template>

<style scoped>
.definition {
  flex: none;
  height: min(340px, 50vh);
  overflow: hidden;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
}
</style>
