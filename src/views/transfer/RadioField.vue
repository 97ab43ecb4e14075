<script setup lang="ts" generic="Value extends string">
import { useId } from 'vue'

defineProps<{
  label: string
  options: readonly { value: Value; label: string; hint?: string }[]
}>()
const chosen = defineModel<Value>({ required: true })
const id = useId()
</script>

<template>
  <fieldset>
    <legend class="muted">{{ label }}</legend>
    <div v-for="option in options" :key="option.value">
      <label>
        <input
          v-model="chosen"
          type="radio"
          :name="id"
          :value="option.value"
          :aria-describedby="option.hint && `${id}-${option.value}`"
        />
        {{ option.label }}
      </label>
      <p v-if="option.hint" :id="`${id}-${option.value}`" class="muted">{{ option.hint }}</p>
    </div>
  </fieldset>
</template>

<style scoped>
legend {
  font-size: var(--text-sm);
  font-weight: 500;
}

p {
  margin: -2px 0 var(--space-1) 20px;
  font-size: var(--text-sm);
}
</style>
