<script setup lang="ts">
import type { ExportChoice } from '@/sql/file-formats/file-format'
import CheckField from './CheckField.vue'

/** Shown only for a format that has dates of its own. */
defineProps<{ format: ExportChoice }>()
const asDates = defineModel<boolean>({ required: true })
</script>

<template>
  <CheckField
    v-if="format.dates"
    v-model="asDates"
    label="Dates as dates"
    :hint="`${format.dates} Untick it to keep the stored values.`"
  />
</template>
