<script setup lang="ts">
import { Pencil, Trash2 } from '@lucide/vue'
import type { Connection } from '@/client/connection'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import type { SchemaObject } from '@/sql/schema'
import { objectActions } from '@/stores/designer'

/** Edit and Drop, for an index or a trigger. */
defineProps<{ connection: Connection; object: SchemaObject }>()
</script>

<template>
  <UiIconButton
    v-for="action in objectActions(connection, object)"
    :key="action.label"
    :icon="action.danger ? Trash2 : Pencil"
    :label="`${action.label.replace('…', '')} ${object.name}`"
    :disabled="action.disabled"
    @click="action.run()"
  />
</template>
