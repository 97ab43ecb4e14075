<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import type { Connection } from '@/client/connection'
import SqlEditor from '@/components/sql-editor/SqlEditor.vue'
import CodeBlock from '@/components/ui/CodeBlock.vue'
import UiDialog from '@/components/ui/UiDialog.vue'
import { useObserved } from '@/composables/use-observed'
import { tableNames } from '@/models/designer/table-names'
import type { SchemaChange } from '@/sql/design/plan'
import { triggerTemplate, viewTemplate } from '@/sql/design/templates'
import { tableId, type SchemaObject, type TableRef } from '@/sql/schema'
import type { DefinedKind } from '@/stores/designs'
import { ask } from '@/stores/questions'
import { confirmDiscard } from './confirm-discard'
import EditorFooter from './EditorFooter.vue'

/** A view, trigger or index as its CREATE text. */
const { connection, kind, table, object, draft } = defineProps<{
  connection: Connection
  kind: DefinedKind
  table?: TableRef
  /** As it was when the edit began. */
  object?: SchemaObject
  draft?: string
}>()
const emit = defineEmits<{
  close: []
  edit: [draft: string | undefined]
  review: [change: SchemaChange]
}>()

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
const text = ref(draft ?? initial)
watch(text, () => emit('edit', text.value === initial ? undefined : text.value))

const observed = useObserved(() => connection)
const present = computed(() =>
  observed.value.objects.find(
    (each) => object && each.kind === object.kind && tableId(each) === tableId(object),
  ),
)
const outdated = computed(() => present.value?.sql !== object?.sql)

async function confirmReplace(name: string): Promise<boolean> {
  const answer = await ask({
    title: `Replace the newer ${name}?`,
    message:
      'It was changed after this edit began, and your text would take the place of that change.',
    choices: [{ label: 'Review anyway', value: 'replace', variant: 'danger' }],
  })
  return answer === 'replace'
}

async function review(): Promise<void> {
  const replaces = present.value && { kind, schema, name: present.value.name }
  if (replaces && outdated.value && !(await confirmReplace(replaces.name))) return
  const sql = text.value === initial && object ? object.sql : text.value
  emit('review', { kind: 'define', schema, sql, replaces })
}

async function close(): Promise<void> {
  if (await confirmDiscard(text.value !== initial, object ? 'edit' : kind)) emit('close')
}
</script>

<template>
  <UiDialog :title="object ? `Edit ${object.name}` : `New ${kind}`" size="large" @close="close">
    <template v-if="object && outdated">
      <p v-if="!present" class="banner">
        {{ object.name }} was dropped or renamed after this edit began. Applying the edit creates
        it.
      </p>
      <template v-else>
        <p class="banner">{{ object.name }} was changed after this edit began, to this:</p>
        <CodeBlock class="present" :code="present.sql" label="Present definition" />
      </template>
    </template>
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
.present {
  flex: none;
  max-height: 20vh;
}

.definition {
  flex: none;
  height: min(340px, 50vh);
  overflow: hidden;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
}
</style>
