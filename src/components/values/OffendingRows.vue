<script setup lang="ts">
import { ArrowUpRight } from '@lucide/vue'
import { computed } from 'vue'
import type { Connection } from '@/client/connection'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import { plural } from '@/sql/quantities'
import type { Offenders } from '@/sql/protocol/structure'
import type { Match } from '@/sql/row-query'
import { valueText } from '@/sql/value'
import { useTableFormats } from '@/stores/use-table-formats'
import ValueText from './ValueText.vue'
import '@/styles/sheet.css'

const { connection, offenders, paged } = defineProps<{
  connection: Connection
  offenders: Offenders
  paged?: boolean
}>()
defineEmits<{ open: [match: Match] }>()

const formatOf = useTableFormats(connection, () => offenders.table)
// A reason that all rows share is in the error above them.
const hasReasons = computed(() => new Set(offenders.rows.map((row) => row.reason)).size > 1)
const label = computed(() => `Offending rows of ${offenders.table.name}`)
</script>

<template>
  <div class="sheet-frame offenders" role="group" tabindex="0" :aria-label="label">
    <table>
      <thead>
        <tr>
          <th class="sheet-tight"><span class="visually-hidden">Open</span></th>
          <th v-if="hasReasons">Why</th>
          <th v-for="column in offenders.columns" :key="column">{{ column }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ cells, reason, match }, index) in offenders.rows" :key="index">
          <td class="sheet-tight">
            <UiIconButton
              v-if="match"
              :icon="ArrowUpRight"
              :label="`Open row ${match.map(({ value }) => valueText(value)).join(', ')}`"
              @click="$emit('open', match)"
            />
          </td>
          <td v-if="hasReasons" class="reason">{{ reason }}</td>
          <td v-for="(cell, column) in cells" :key="column">
            <ValueText one-line :value="cell" :format="formatOf(offenders.columns[column] ?? '')" />
          </td>
        </tr>
      </tbody>
    </table>
  </div>
  <p v-if="offenders.more && !paged" class="muted">
    These are the first {{ plural(offenders.rows.length, 'row') }}; there are more.
  </p>
</template>

<style scoped>
.offenders {
  max-height: 280px;
}

.reason {
  min-width: 24ch;
  color: var(--danger);
}
</style>
