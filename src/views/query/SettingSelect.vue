<script setup lang="ts" generic="Choice extends string">
import { useId } from 'vue'

/** With `none`, that is the label of a first option, which stands for undefined. */
const { choices, none } = defineProps<{
  label: string
  value: Choice | undefined
  choices: readonly Choice[]
  labels?: Readonly<Record<Choice, string>>
  none?: string
}>()
const emit = defineEmits<{ choose: [choice: Choice]; clear: [] }>()

const id = useId()

function choose(event: Event): void {
  const choice = choices[(event.target as HTMLSelectElement).selectedIndex - (none ? 1 : 0)]
  if (choice === undefined) emit('clear')
  else emit('choose', choice)
}
</script>

<template>
  <span class="setting">
    <label :for="id" class="muted">{{ label }}</label>
    <select :id="id" @change="choose">
      <option v-if="none" :selected="value === undefined">{{ none }}</option>
      <option v-for="choice in choices" :key="choice" :selected="choice === value">
        {{ labels?.[choice] ?? choice }}
      </option>
    </select>
  </span>
</template>

<style scoped>
.setting {
  display: flex;
  align-items: center;
  gap: 6px;
  font-size: var(--text-sm);
  white-space: nowrap;
}

select {
  max-width: 130px;
}
</style>
