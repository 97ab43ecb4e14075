<script setup lang="ts">
import { useId } from 'vue'

defineProps<{ label: string; hint: string }>()
const checked = defineModel<boolean>({ required: true })
const id = useId()
</script>

<template>
  <div>
    <label><input v-model="checked" type="checkbox" :aria-describedby="id" /> {{ label }}</label>
    <p :id="id" class="muted">{{ hint }}</p>
  </div>
</template>

<style scoped>
p {
  margin: -2px 0 0 20px;
  font-size: var(--text-sm);
}
</style>
