<script setup lang="ts">
import { computedAsync } from '@vueuse/core'
import { computed, reactive, ref, shallowRef, useId } from 'vue'
import { reportError } from '@/stores/notices'
import { useObserved } from '@/composables/use-observed'
import { choiceIn } from '@/models/columns/chosen-format'
import type { ColumnSettings, EditorKind } from '@/models/rows/column-layout'
import { editorFor } from '@/models/editors/editor-for'
import type { Model } from '@/models/rows/model'
import type { EditorSpec } from '@/sql/column-formats/editor-spec'
import AddRelationDialog from '../relations/AddRelationDialog.vue'
import ErrorAlert from '../ui/ErrorAlert.vue'
import UiButton from '../ui/UiButton.vue'
import UiDialog from '../ui/UiDialog.vue'
import FormatFields from './FormatFields.vue'

const props = defineProps<{ model: Model; column: number }>()
const emit = defineEmits<{ close: [] }>()

const EDITORS: Record<EditorKind | 'blob', string> = {
  text: 'Text',
  multiline: 'Multi-line text',
  number: 'Number',
  checkbox: 'Checkbox',
  choice: 'Choice list',
  date: 'Date',
  datetime: 'Date and time',
  'foreign-key': 'Foreign-key picker',
  blob: 'Blob',
}

const rows = useObserved(props.model)
const described = computed(() => rows.value.columns[props.column])
const relation = computed(() => described.value?.relation)
const before = props.model.layout.settings(props.column)
const choice = shallowRef(choiceIn(before))
const automatic = computed((): EditorSpec => {
  const { format } = props.model.tryFormat(props.column, { format: choice.value })
  return described.value
    ? editorFor(props.model, { ...described.value, format }, null, {})
    : { kind: 'text' }
})
const formId = useId()
const addingRelation = ref(false)

// An emptied number input gives ''.
const chosen = reactive<{ -readonly [Key in keyof ColumnSettings]: ColumnSettings[Key] | '' }>({
  ...before,
})
const editor = computed(() => chosen.editor || automatic.value.kind)
const editors = computed(() =>
  Object.entries(EDITORS).filter(
    ([kind]) => kind !== 'blob' && (kind !== 'foreign-key' || relation.value),
  ),
)
const parent = computedAsync(
  async () => relation.value && props.model.connection.table(relation.value.parent),
  undefined,
  { onError: (error) => reportError(error, 'Could not read the parent table') },
)
const problem = computed(() => {
  const { min, max } = chosen
  const crossed = typeof min === 'number' && typeof max === 'number' && min > max
  return crossed ? 'The minimum is above the maximum.' : undefined
})

function checkBound(end: 'min' | 'max'): string {
  const bound = automatic.value.kind === 'number' ? automatic.value[end] : undefined
  return bound ? `${bound.value}, from a CHECK` : 'None'
}

function save(): void {
  if (problem.value) return
  const entries = Object.entries(chosen).map(([key, value]) => [
    key,
    value === '' ? undefined : value,
  ])
  props.model.layout.configure(props.column, {
    ...Object.fromEntries(entries),
    format: choice.value,
    timestamp: undefined,
  })
  emit('close')
}

function removeRelation(): void {
  if (relation.value) props.model.relations.remove(relation.value)
}
</script>

<template>
  <AddRelationDialog
    v-if="addingRelation"
    :connection="model.connection"
    :child="model.table"
    :column="described?.definition?.name"
    @close="addingRelation = false"
  />
  <UiDialog
    v-else
    size="small"
    :title="`Settings of ${described?.name}`"
    description="They change how Litedesk shows and edits the column, and not the file."
    @close="emit('close')"
  >
    <form :id="formId" class="settings" @submit.prevent="save">
      <label class="field">
        <span>Label</span>
        <input v-model.trim="chosen.label" :placeholder="described?.name" />
      </label>
      <FormatFields v-model="choice" :model :column :editor="chosen.editor || undefined" />
      <label class="field">
        <span>Editor</span>
        <select v-model="chosen.editor">
          <option :value="undefined">
            Automatic ({{ EDITORS[automatic.kind].toLowerCase() }})
          </option>
          <option v-for="[kind, name] in editors" :key="kind" :value="kind">{{ name }}</option>
        </select>
      </label>
      <div v-if="editor === 'number'" class="pair">
        <label class="field">
          <span>Minimum</span>
          <input v-model="chosen.min" type="number" step="any" :placeholder="checkBound('min')" />
        </label>
        <label class="field">
          <span>Maximum</span>
          <input v-model="chosen.max" type="number" step="any" :placeholder="checkBound('max')" />
        </label>
      </div>
      <label v-if="relation" class="field">
        <span>Show each row of {{ relation.parent.name }} by</span>
        <select v-model="chosen.labelColumn">
          <option :value="undefined">Automatic</option>
          <option v-for="{ name } in parent?.columns" :key="name" :value="name">{{ name }}</option>
        </select>
      </label>
      <label v-if="rows.table && rows.readOnly === undefined">
        <input v-model="chosen.readOnly" type="checkbox" />
        Read-only
      </label>
      <div v-if="described?.definition && !relation?.declared" class="relation">
        <template v-if="relation">
          <span class="muted">You related it to {{ relation.parent.name }}.</span>
          <UiButton size="small" @click="removeRelation">Remove the relation</UiButton>
        </template>
        <template v-else>
          <span class="muted">Does it refer to another table?</span>
          <UiButton size="small" @click="addingRelation = true">Add a relation…</UiButton>
        </template>
      </div>
      <ErrorAlert :error="problem" />
    </form>
    <template #footer>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton variant="primary" type="submit" :form="formId">Save</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.settings {
  display: grid;
  gap: var(--space-3);
}

.pair {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: var(--space-3);
}

.relation {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  justify-content: space-between;
  gap: var(--space-2);
  padding-top: var(--space-3);
  border-top: 1px solid var(--border);
}
</style>
