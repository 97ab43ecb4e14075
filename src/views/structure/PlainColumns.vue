<script setup lang="ts">
import type { Column } from '@/sql/schema'

defineProps<{ columns: readonly Column[] }>()
</script>

<template>
  <div class="sheet-section">
    <div class="sheet-heading">
      <h2>Columns</h2>
      <span class="badge">{{ columns.length }}</span>
    </div>
    <div class="sheet-frame" role="group" tabindex="0" aria-label="Columns">
      <table>
        <thead>
          <tr>
            <th>Name</th>
            <th>Type</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(column, position) in columns" :key="position">
            <th scope="row">{{ column.name }}</th>
            <td class="mono">{{ column.declaredType }}</td>
          </tr>
        </tbody>
      </table>
    </div>
  </div>
</template>
