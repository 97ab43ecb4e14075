<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import UiButton from '@/components/ui/UiButton.vue'
import { contentOf } from '@/sql/file-formats/file-formats'
import type { ReadSettings } from '@/sql/protocol/transfer'
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  EMPTY_FIELDS,
  ENCODINGS,
  QUOTES,
  SEPARATORS,
  SWITCHES,
  TEXT_FORMATS,
} from './import-options'
import ImportTarget from './ImportTarget.vue'
import ScriptDialect from './ScriptDialect.vue'
import SelectField from './SelectField.vue'
import type { ImportDraft } from './use-import-draft'

const { draft, stuck } = defineProps<{
  draft: ImportDraft
  name: string | undefined
  /** Something went wrong that one of the rarer options may mend. */
  stuck: boolean
}>()

/** The settings that the file's format has. A choice shows before its preview arrives. */
const now = computed<ReadSettings>(() => {
  const found = Object.entries(draft.preview?.settings ?? {})
  const chosen: Record<string, unknown> = { ...draft.choices.settings }
  return Object.fromEntries(found.map(([key, value]) => [key, chosen[key] ?? value]))
})
const opened = ref(false)
watch(
  () => stuck,
  () => (opened.value ||= stuck),
  { immediate: true },
)
const parts = computed(() => draft.preview?.parts ?? [])
const content = computed(() => now.value.format && contentOf(now.value.format))
const isSheet = computed(() => content.value === 'sheets')
/** A part of JSON whose name ends in brackets is another reading of the same values. */
const otherTables = computed(() =>
  parts.value.filter((part) => {
    const reading = now.value.format === 'json' && part.endsWith(')')
    return part !== now.value.part && (!reading || draft.alsoParts.has(part))
  }),
)
const switches = computed(() => SWITCHES.filter(([key]) => now.value[key] !== undefined))

function setFirstLine(event: Event): void {
  const line = Math.floor((event.target as HTMLInputElement).valueAsNumber)
  draft.set({ firstLine: line >= 1 ? line : undefined })
}

function toggleAlso(part: string): void {
  if (!draft.alsoParts.delete(part)) draft.alsoParts.add(part)
}

const allAdded = computed(() => otherTables.value.every((part) => draft.alsoParts.has(part)))

function toggleAll(): void {
  if (allAdded.value) draft.alsoParts.clear()
  else for (const part of otherTables.value) draft.alsoParts.add(part)
}
</script>

<template>
  <div class="fields">
    <ImportTarget v-if="content !== 'script'" :draft="draft" :name="name" />
    <ScriptDialect
      v-if="now.format && content === 'script'"
      :model-value="now.format"
      @update:model-value="draft.set({ format: $event })"
    />
    <SelectField
      v-if="now.part !== undefined && parts.length > 1"
      :label="isSheet ? 'Sheet' : 'Rows under key'"
      :options="parts.map((part) => [part, part] as const)"
      :model-value="now.part"
      @update:model-value="draft.showPart"
    />
    <SelectField
      v-if="now.encoding"
      label="Encoding"
      :options="ENCODINGS"
      :model-value="now.encoding"
      @update:model-value="draft.set({ encoding: $event })"
    />
    <SelectField
      v-if="now.separator"
      label="Separator"
      :options="SEPARATORS"
      :model-value="now.separator"
      @update:model-value="draft.set({ separator: $event })"
    />
    <label v-if="now.firstLine" class="field narrow">
      <span>{{ isSheet ? 'Start at row' : 'Start at line' }}</span>
      <input type="number" min="1" :value="now.firstLine" @change="setFirstLine" />
    </label>
    <label v-if="now.header !== undefined" class="beside">
      <input type="checkbox" :checked="now.header" @change="draft.set({ header: !now.header })" />
      Header row
    </label>
  </div>

  <div v-if="otherTables.length > 0" class="switches" role="group" aria-label="Other tables to add">
    <span class="muted">Also add as tables</span>
    <label v-for="part in otherTables" :key="part">
      <input type="checkbox" :checked="draft.alsoParts.has(part)" @change="toggleAlso(part)" />
      {{ part }}
    </label>
    <UiButton v-if="otherTables.length > 2" size="small" @click="toggleAll">
      {{ allAdded ? 'Tick none' : 'Tick all' }}
    </UiButton>
  </div>

  <details
    v-if="now.format && content !== 'typed columns'"
    :open="opened"
    @toggle="opened = ($event.target as HTMLDetailsElement).open"
  >
    <summary class="muted">More options</summary>
    <div class="fields">
      <SelectField
        v-if="now.encoding && !isSheet"
        label="Format"
        :options="TEXT_FORMATS"
        :model-value="now.format"
        @update:model-value="draft.set({ format: $event })"
      />
      <SelectField
        v-if="now.quote !== undefined"
        label="Quote"
        :options="QUOTES"
        :model-value="now.quote"
        @update:model-value="draft.set({ quote: $event })"
      />
      <SelectField
        v-if="now.emptyFields"
        label="Empty fields"
        :options="EMPTY_FIELDS"
        :model-value="now.emptyFields"
        @update:model-value="draft.set({ emptyFields: $event })"
      />
      <template v-if="content !== 'script'">
        <SelectField
          label="Decimal mark"
          :options="DECIMAL_MARKS"
          :model-value="now.decimalMark ?? ''"
          @update:model-value="draft.set({ decimalMark: $event || undefined })"
        />
        <SelectField
          label="Date order"
          :options="DATE_ORDERS"
          :model-value="now.dateOrder ?? ''"
          @update:model-value="draft.set({ dateOrder: $event || undefined })"
        />
      </template>
    </div>
    <div class="switches">
      <label v-for="[key, label] in switches" :key="key">
        <input type="checkbox" :checked="now[key]" @change="draft.set({ [key]: !now[key] })" />
        {{ label }}
      </label>
    </div>
  </details>
</template>

<style scoped>
.fields,
.switches {
  display: flex;
  flex-wrap: wrap;
  align-items: end;
  gap: var(--space-2) var(--space-3);
}

.fields > :deep(.field) {
  flex: 1 1 130px;
  max-width: 220px;
}

.fields > .field.narrow {
  flex: 0 0 84px;
}

.beside {
  height: var(--control-height);
}

.switches {
  align-items: center;
  gap: 0 var(--space-4);
}

summary {
  width: fit-content;
  line-height: 24px;
}

details > div {
  margin-top: var(--space-2);
}
</style>
