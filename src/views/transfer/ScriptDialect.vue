<script setup lang="ts">
import { IMPORTS, type ImportFormat } from '@/sql/file-formats/file-formats'
import SelectField from './SelectField.vue'

const format = defineModel<ImportFormat>({ required: true })

const DIALECTS = IMPORTS.flatMap(({ name, content, signature }) =>
  content === 'script' && signature.kind === 'text' ? [[name, signature.label] as const] : [],
)
</script>

<template>
  <SelectField v-model="format" label="Dialect" :options="DIALECTS" />
</template>
