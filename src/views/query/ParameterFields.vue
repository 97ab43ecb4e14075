<script setup lang="ts">
import { refDebounced } from '@vueuse/core'
import { computed, toRef, useId } from 'vue'
import { EMPTY_INPUT, parameterNames, readParameter } from '@/models/query/parameters'
import { PARAMETER_TYPES, type ParameterInput, type QuerySettings } from '@/models/query/settings'
import { storageClass } from '@/sql/value'

const { script, inputs = {} } = defineProps<{
  script: string
  inputs?: QuerySettings['parameters']
}>()
const emit = defineEmits<{ change: [inputs: Record<string, ParameterInput>]; run: [] }>()

const id = useId()
const settled = refDebounced(
  toRef(() => script),
  150,
)
const names = computed(() => parameterNames(settled.value))
const fields = computed(() =>
  names.value.map((name) => {
    const input = inputs[name] ?? EMPTY_INPUT
    const read = readParameter(input)
    const needs = 'needs' in read ? read.needs : undefined
    return { name, input, needs, bound: 'value' in read ? storageClass(read.value) : undefined }
  }),
)

function typeLabel(type: ParameterInput['type'], field: (typeof fields.value)[number]): string {
  if (type === 'null') return 'NULL'
  const resolved = type === 'auto' && field.input.type === 'auto' && field.input.text !== ''
  return resolved ? `auto (${field.bound})` : type
}

function change(name: string, part: keyof ParameterInput, event: Event): void {
  const { value } = event.target as HTMLInputElement
  emit('change', { ...inputs, [name]: { ...(inputs[name] ?? EMPTY_INPUT), [part]: value } })
}
</script>

<template>
  <div v-if="fields.length > 0" class="parameters" role="group" aria-label="Parameters">
    <div v-for="(field, index) in fields" :key="field.name" class="parameter">
      <label :id="`${id}-name-${index}`" :for="`${id}-${index}`" class="mono truncate">{{
        field.name
      }}</label>
      <input
        :id="`${id}-${index}`"
        :value="field.input.type === 'null' ? '' : field.input.text"
        :disabled="field.input.type === 'null'"
        :placeholder="{ null: 'NULL', blob: 'hex digits' }[field.input.type as string]"
        :aria-invalid="field.needs !== undefined"
        :aria-describedby="field.needs && `${id}-needs-${index}`"
        autocomplete="off"
        spellcheck="false"
        @input="change(field.name, 'text', $event)"
        @keydown.enter.exact="emit('run')"
      />
      <select
        :value="field.input.type"
        aria-label="Bind as"
        :aria-describedby="`${id}-name-${index}`"
        @change="change(field.name, 'type', $event)"
      >
        <option v-for="type in PARAMETER_TYPES" :key="type" :value="type">
          {{ typeLabel(type, field) }}
        </option>
      </select>
      <span v-if="field.needs" :id="`${id}-needs-${index}`" class="needs"
        >Needs {{ field.needs }}</span
      >
    </div>
  </div>
</template>

<style scoped>
.parameters {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  gap: var(--space-1) var(--space-4);
  max-height: 50%;
  padding: 6px var(--space-3);
  overflow-y: auto;
  border-top: 1px solid var(--border);
  background: var(--bg-subtle);
}

.parameter {
  display: flex;
  align-items: center;
  gap: var(--space-1);
  min-width: 0;
}

label {
  flex: none;
  max-width: 160px;
  margin-right: 2px;
  color: var(--syntax-parameter);
}

input {
  width: 140px;
}

select {
  width: 112px;
  color: var(--text-muted);
  font-size: var(--text-sm);
}

.needs {
  color: var(--danger);
  font-size: var(--text-sm);
}
</style>
