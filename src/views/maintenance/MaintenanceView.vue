<script setup lang="ts">
import { shallowRef } from 'vue'
import type { Connection } from '@/client/connection'
import { useFreshness } from '@/composables/use-freshness'
import { formatBytes } from '@/sql/quantities'
import type { ConnectionDetails } from '@/sql/protocol/connection'
import { attempt } from '@/stores/notices'
import type { ToolTab } from '@/stores/tab'
import ForeignKeyTool from './ForeignKeyTool.vue'
import IntegrityTool from './IntegrityTool.vue'
import PragmaTool from './PragmaTool.vue'
import SpaceTool from './SpaceTool.vue'
import TidyTool from './TidyTool.vue'
import '@/styles/sheet.css'

const { connection } = defineProps<{ connection: Connection; tab: ToolTab }>()

const details = shallowRef<ConnectionDetails>()
useFreshness(
  () => connection,
  async () => {
    details.value = await attempt('Could not read the size of the database', () =>
      connection.request('connection.details', undefined),
    )
  },
)
</script>

<template>
  <div class="sheet maintenance">
    <div>
      <h2>Maintenance</h2>
      <p class="muted">
        <template v-if="details">
          {{ formatBytes(details.bytes) }} · SQLite {{ details.sqliteVersion }} on
          {{ connection.state.driver }}
        </template>
        &nbsp;
      </p>
    </div>
    <IntegrityTool :connection="connection" />
    <ForeignKeyTool :connection="connection" />
    <TidyTool :connection="connection" />
    <SpaceTool :connection="connection" />
    <PragmaTool :connection="connection" />
  </div>
</template>

<style scoped>
.maintenance {
  align-items: center;
  gap: var(--space-3);
}

.maintenance > * {
  width: 100%;
  max-width: 900px;
}
</style>
