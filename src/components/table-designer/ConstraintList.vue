<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue'
import { nextTick, useTemplateRef } from 'vue'
import type { Connection } from '@/client/connection'
import UiButton from '@/components/ui/UiButton.vue'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import { addConstraint, removeConstraint, setConstraint } from '@/models/designer/draft-edits'
import type { ConstraintDraft, TableDraft } from '@/sql/design/table-draft'
import { namesOf } from '@/sql/design/write-table'
import ColumnPicker from './ColumnPicker.vue'
import ForeignKeyFields from './ForeignKeyFields.vue'

defineProps<{ connection: Connection; schema: string; saved?: TableDraft }>()
const draft = defineModel<TableDraft>({ required: true })

const TITLES = { 'foreign key': 'Foreign key', unique: 'Unique', check: 'Check' } as const
const root = useTemplateRef('root')

function edit(constraint: ConstraintDraft): void {
  draft.value = setConstraint(draft.value, constraint)
}

async function add(kind: ConstraintDraft['kind']): Promise<void> {
  draft.value = addConstraint(draft.value, kind)
  await nextTick()
  root.value?.querySelector<HTMLElement>('li:last-child :is(input, button)')?.focus()
}

function remove(id: number): void {
  draft.value = removeConstraint(draft.value, id)
  root.value?.querySelector('button')?.focus()
}
</script>

<template>
  <div ref="root" class="sheet-section">
    <div class="sheet-heading">
      <h2>Keys and constraints</h2>
      <span class="spacer" />
      <UiButton
        v-for="(_, kind) in TITLES"
        :key="kind"
        size="small"
        :icon="Plus"
        @click="add(kind)"
      >
        Add {{ kind }}
      </UiButton>
    </div>
    <ul class="sheet-frame sheet-list">
      <li>
        <span class="kind">Primary key</span>
        <span class="key" :class="{ muted: draft.primaryKey.length === 0 }">
          {{ namesOf(draft, draft.primaryKey).join(', ') || 'None: rows are known by their rowid' }}
        </span>
      </li>
      <li v-for="(each, index) in draft.constraints" :key="each.id">
        <span class="kind truncate" :class="{ named: each.label }" :title="each.label">
          {{ TITLES[each.kind] }}
          <small v-if="each.label" class="truncate">{{ each.label }}</small>
        </span>
        <div class="fields" role="group" :aria-label="`${TITLES[each.kind]} ${index + 1}`">
          <input
            v-if="each.kind === 'check'"
            class="mono spacer"
            :value="each.expression"
            aria-label="Condition"
            placeholder="A condition for every row"
            spellcheck="false"
            @input="edit({ ...each, expression: ($event.target as HTMLInputElement).value })"
          />
          <ColumnPicker
            v-else
            :model-value="each.columns"
            :columns="draft.columns"
            label="Columns"
            none="Choose columns"
            @update:model-value="edit({ ...each, columns: $event })"
          />
          <ForeignKeyFields
            v-if="each.kind === 'foreign key'"
            :model-value="each"
            :connection="connection"
            :schema="schema"
            :own="saved ?? draft"
            @update:model-value="edit"
          />
        </div>
        <UiIconButton
          :icon="Trash2"
          :label="`Remove ${each.kind} ${index + 1}`"
          @click="remove(each.id)"
        />
      </li>
    </ul>
  </div>
</template>

<style scoped>
li {
  align-items: flex-start;
  gap: var(--space-2);
  padding-block: var(--space-1);
}

.kind,
.key {
  line-height: var(--control-height);
}

.kind {
  flex: 0 0 clamp(72px, 12%, 130px);
  color: var(--text-muted);
  font-size: var(--text-sm);
}

.named {
  line-height: 14px;
}

small {
  display: block;
  font-size: var(--text-xs);
}

.fields {
  display: flex;
  flex: 1 1 200px;
  flex-wrap: wrap;
  align-items: center;
  gap: var(--space-1) var(--space-2);
  min-width: 0;
}
</style>
