<script setup lang="ts">
import type { Connection } from '@/client/connection'
import { canAutoincrement } from '@/models/designer/draft-edits'
import type { TableDraft } from '@/sql/design/table-draft'
import ColumnList from './ColumnList.vue'
import ConstraintList from './ConstraintList.vue'
import '@/styles/sheet.css'

/** `saved` is the table as it is, against which edits are marked. */
defineProps<{ connection: Connection; schema: string; saved?: TableDraft; disabled?: boolean }>()
const draft = defineModel<TableDraft>({ required: true })

const OPTIONS = [
  ['autoincrement', 'AUTOINCREMENT', 'Never uses a key twice. Needs one INTEGER primary key.'],
  ['strict', 'STRICT', 'Refuses values of the wrong type.'],
  ['withoutRowid', 'WITHOUT ROWID', 'Stores the rows in the order of the primary key.'],
] as const
</script>

<template>
  <fieldset class="table-designer" :disabled="disabled" aria-label="Design">
    <div class="table-options">
      <label class="field">
        <span>Table name</span>
        <input
          :value="draft.name"
          spellcheck="false"
          @input="draft = { ...draft, name: ($event.target as HTMLInputElement).value }"
        />
      </label>
      <label v-for="[option, label, hint] in OPTIONS" :key="option" class="option" :title="hint">
        <input
          type="checkbox"
          :checked="draft[option]"
          :disabled="option === 'autoincrement' && !draft[option] && !canAutoincrement(draft)"
          @change="draft = { ...draft, [option]: !draft[option] }"
        />{{ label }}
      </label>
    </div>
    <ColumnList v-model="draft" :connection="connection" :schema :saved="saved" />
    <ConstraintList v-model="draft" :connection="connection" :schema="schema" :saved="saved" />
  </fieldset>
</template>

<style scoped>
.table-designer {
  display: flex;
  flex-direction: column;
  gap: var(--space-5);
}

.table-options {
  display: flex;
  flex-wrap: wrap;
  align-items: flex-end;
  gap: var(--space-2) var(--space-4);
}

.table-options .field {
  width: 260px;
}

.option {
  font-size: var(--text-sm);
}

.option:has(:disabled) {
  color: var(--text-muted);
}
</style>
