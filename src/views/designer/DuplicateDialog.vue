<script setup lang="ts">
import { ref, watch } from 'vue'
import type { Connection } from '@/client/connection'
import UiDialog from '@/components/ui/UiDialog.vue'
import { freeName } from '@/sql/ddl/names'
import type { SchemaChange } from '@/sql/design/plan'
import type { TableRef } from '@/sql/schema'
import type { CopyDraft } from '@/stores/designs'
import EditorFooter from './EditorFooter.vue'

const { connection, table, draft } = defineProps<{
  connection: Connection
  table: TableRef
  draft?: CopyDraft
}>()
const emit = defineEmits<{ close: []; edit: [draft: CopyDraft]; review: [change: SchemaChange] }>()

const taken = connection.objects.map((object) => object.name)
const name = ref(draft?.name ?? freeName(`${table.name}_copy`, taken))
const withRows = ref(draft?.withRows ?? true)
watch([name, withRows], () => emit('edit', { name: name.value, withRows: withRows.value }))

function review(): void {
  emit('review', {
    kind: 'duplicate table',
    table,
    to: name.value.trim(),
    withRows: withRows.value,
  })
}
</script>

<template>
  <UiDialog :title="`Duplicate ${table.name}`" size="small" @close="emit('close')">
    <label class="field">
      <span>Name of the copy</span>
      <input v-model="name" spellcheck="false" @keydown.enter.prevent="review" />
    </label>
    <label><input v-model="withRows" type="checkbox" />Copy the rows too</label>
    <template #footer>
      <EditorFooter :incomplete="!name.trim()" @close="emit('close')" @review="review" />
    </template>
  </UiDialog>
</template>
