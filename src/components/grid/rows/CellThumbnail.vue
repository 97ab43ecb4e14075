<script setup lang="ts">
import { computed, watch } from 'vue'
import type { Thumbnails, Wanted } from './use-thumbnails'

const { thumbnails, picture, row, column } = defineProps<{
  thumbnails: Thumbnails
  picture: Wanted['picture']
  row: number
  column: number
}>()

const url = computed(() => thumbnails.of(picture))

watch(
  [() => picture, () => row, () => column],
  (_now, _before, onCleanup) => onCleanup(thumbnails.want({ picture, row, column })),
  { immediate: true },
)
</script>

<template>
  <img v-if="url" class="grid-thumbnail" :src="url" alt="" draggable="false" />
  <span v-else-if="url === undefined" class="grid-thumbnail" />
</template>
