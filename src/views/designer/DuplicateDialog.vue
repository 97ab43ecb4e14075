<script setup lang="ts">
import { ref } from 'vue'
import type { Connection } from '@/client/connection'
import UiDialog from '@/components/ui/UiDialog.vue'
import { freeName } from '@/sql/ddl/names'
import type { SchemaChange } from '@/sql/design/plan'
import type { TableRef } from '@/sql/schema'
import EditorFooter from './EditorFooter.vue'

const { connection, table } = defineProps<{ connection: Connection; table: TableRef }>()
const emit = defineEmits<{ close: []; review: [change: SchemaChange] }>()

const taken = connection.objects.map((object) => object.name)
const name = ref(freeName(`${table.name}_copy`, taken))
const withRows = ref(true)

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
