<script setup lang="ts" generic="Value extends string">
import { useId } from 'vue'
import type { Options } from './import-options'

defineProps<{ label: string; options: Options<Value> }>()
const value = defineModel<Value>({ required: true })
const id = useId()
</script>

<template>
  <div class="field">
    <label :for="id">{{ label }}</label>
    <select :id="id" v-model="value">
      <option v-for="[key, text] in options" :key="key" :value="key">{{ text }}</option>
      <option v-if="!options.some(([key]) => key === value)" :value="value">{{ value }}</option>
    </select>
  </div>
</template>
