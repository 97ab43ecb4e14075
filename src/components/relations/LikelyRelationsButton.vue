<script setup lang="ts">
import { Link2 } from '@lucide/vue'
import type { Connection } from '@/client/connection'
import { plural } from '@/sql/quantities'
import { useLikelyRelationsStore } from '@/stores/likely-relations'
import UiButton from '../ui/UiButton.vue'

/** Leads to the likely relations, while any are on offer. */
const { connection } = defineProps<{ connection: Connection }>()

const likely = useLikelyRelationsStore(connection)
</script>

<template>
  <UiButton v-if="likely.offered.length > 0" :icon="Link2" @click="likely.review">
    {{ plural(likely.offered.length, 'likely relation') }}…
  </UiButton>
</template>
