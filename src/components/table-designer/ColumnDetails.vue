<script setup lang="ts">
import { useId } from 'vue'
import type { ColumnDraft } from '@/sql/design/table-draft'

defineProps<{ column: ColumnDraft }>()
const emit = defineEmits<{ edit: [fields: Partial<ColumnDraft>] }>()

const collations = useId()
const FIELDS = [
  { field: 'check', label: 'Check', hint: 'A condition for every value' },
  { field: 'collation', label: 'Collation', hint: 'BINARY' },
  { field: 'generated', label: 'Generated value', hint: 'An expression over other columns' },
] as const
</script>

<template>
  <div class="column-details">
    <label v-for="{ field, label, hint } in FIELDS" :key="field" class="field" :class="field">
      <span>{{ label }}</span>
      <input
        class="mono"
        :value="column[field]"
        :aria-label="`${label} of ${column.name}`"
        :placeholder="hint"
        :list="field === 'collation' ? collations : undefined"
        spellcheck="false"
        @input="emit('edit', { [field]: ($event.target as HTMLInputElement).value })"
      />
    </label>
    <label title="Keeps the generated value in the file, and does not compute it on each read">
      <input
        type="checkbox"
        :checked="column.stored"
        :disabled="column.generated === ''"
        @change="emit('edit', { stored: !column.stored })"
      />Stored
    </label>
    <datalist :id="collations">
      <option v-for="name in ['BINARY', 'NOCASE', 'RTRIM']" :key="name" :value="name" />
    </datalist>
  </div>
</template>

<style scoped>
.column-details {
  display: flex;
  align-items: flex-end;
  gap: var(--space-3);
}

.field {
  flex: 3;
}

.collation {
  flex: 1;
}
</style>
