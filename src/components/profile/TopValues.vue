<script setup lang="ts">
import { computed } from 'vue'
import { formatCount } from '@/sql/quantities'
import { shareLabel, valueLabel } from '@/models/chart/labels'
import type { ColumnFormat } from '@/sql/column-formats/column-format'
import type { Profile } from '@/sql/protocol/query'
import { isClipped, type Value } from '@/sql/value'
import { SpacedText } from '../values/spaced-text'

const { profile } = defineProps<{ profile: Profile; format?: ColumnFormat }>()
const emit = defineEmits<{ choose: [value: Value] }>()

const values = computed(() => {
  const nulls = profile.classes.null > 0 ? [{ value: null, count: profile.classes.null }] : []
  return [...profile.top, ...nulls].sort((a, b) => b.count - a.count)
})
</script>

<template>
  <section>
    <h3>Top values <span class="muted">Choose one to show only its rows</span></h3>
    <ul>
      <li v-for="({ value, count }, index) in values" :key="index">
        <button
          :disabled="isClipped(value)"
          :title="isClipped(value) ? 'Too long to filter by' : undefined"
          :style="{ '--share': `${(count / profile.rows) * 100}%` }"
          @click="isClipped(value) || emit('choose', value)"
        >
          <span
            class="truncate spacer"
            :class="{ muted: value === null || value === '' }"
            dir="auto"
            ><SpacedText :text="valueLabel(value, 100, format)"
          /></span>
          <span class="number">{{ formatCount(count) }}</span>
          <span class="number muted share">{{ shareLabel(count, profile.rows) }}</span>
        </button>
      </li>
    </ul>
  </section>
</template>

<style scoped>
h3 span {
  margin-left: var(--space-1);
  font-size: var(--text-sm);
  font-weight: 400;
}

ul {
  margin: var(--space-2) 0 0;
  padding: 0;
  list-style: none;
}

button {
  display: flex;
  align-items: center;
  gap: var(--space-2);
  width: 100%;
  height: 24px;
  margin-top: 2px;
  padding-inline: var(--space-2);
  border-radius: var(--radius-sm);
  background: linear-gradient(to right, var(--accent-bg) var(--share), transparent var(--share));
  text-align: start;
}

button:enabled:hover {
  background: var(--selection);
}

.share {
  width: 48px;
}
</style>
