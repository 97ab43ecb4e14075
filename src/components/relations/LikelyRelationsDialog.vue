<script setup lang="ts">
import { ArrowRight } from '@lucide/vue'
import { computed, ref, shallowReactive } from 'vue'
import type { Connection } from '@/client/connection'
import { relationId } from '@/models/relations/relation'
import type { LikelyRelation } from '@/sql/protocol/relations'
import { formatCount, plural } from '@/sql/quantities'
import { useLikelyRelationsStore } from '@/stores/likely-relations'
import ErrorAlert from '../ui/ErrorAlert.vue'
import UiButton from '../ui/UiButton.vue'
import UiDialog from '../ui/UiDialog.vue'

const { connection } = defineProps<{ connection: Connection }>()

const PAGE = 200

const likely = useLikelyRelationsStore(connection)
const limit = ref(PAGE)
/** By id, since the list is made anew while it is open. */
const ticks = shallowReactive(new Map<string, boolean>())
const offered = computed(() => new Set(likely.offered))
const isTicked = (each: LikelyRelation): boolean =>
  ticks.get(relationId(each)) ?? offered.value.has(each)
const ticked = computed(() => likely.open.filter(isTicked))
const isAll = computed(() => ticked.value.length === likely.open.length)
const unlisted = computed(() => likely.open.length - limit.value)

function tick(relations: readonly LikelyRelation[], on: boolean): void {
  for (const each of relations) ticks.set(relationId(each), on)
}
</script>

<template>
  <UiDialog
    title="Likely relations"
    description="These are guesses from names, each checked against a sample of its values. They give labels, pickers, details and diagram edges, and are kept in this browser, not in the file."
    size="large"
    @close="likely.reviewing = false"
  >
    <ErrorAlert :error="likely.error" title="Could not look for relations" />
    <div v-if="likely.open.length > 0" class="list">
      <label class="head muted">
        <input
          type="checkbox"
          aria-label="All relations"
          :checked="isAll"
          :indeterminate="!isAll && ticked.length > 0"
          @change="tick(likely.open, !isAll)"
        />
        <span>Column</span><span>Refers to</span><span class="evidence">Values found</span>
      </label>
      <label v-for="each in likely.open.slice(0, limit)" :key="relationId(each)">
        <input type="checkbox" :checked="isTicked(each)" @change="tick([each], !isTicked(each))" />
        <span
          ><span class="muted">{{ each.child.name }}.</span><wbr />{{
            each.columns.join(', ')
          }}</span
        >
        <span class="parent">
          <ArrowRight
            :size="13"
            class="muted"
            role="img"
            aria-label="refers to"
            :aria-hidden="false"
          />
          <span
            >{{ each.parent.name }}<wbr /><span class="muted"
              >.{{ each.parentColumns.join(', ') }}</span
            ></span
          >
        </span>
        <span class="evidence muted">{{ each.found }} of {{ each.sampled }}</span>
      </label>
    </div>
    <p v-else-if="!likely.error" class="muted" role="status">
      {{
        likely.searching
          ? 'Looking for relations…'
          : 'No further relation was found. You can add one in a column’s settings.'
      }}
    </p>
    <UiButton v-if="unlisted > 0" @click="limit += PAGE">
      Show {{ Math.min(PAGE, unlisted) }} more of {{ formatCount(unlisted) }}
    </UiButton>
    <p v-if="likely.unread[0]" class="muted">
      {{ plural(likely.unread.length, 'table') }} could not be searched.
      {{ likely.unread[0].table }}:
      {{ likely.unread[0].reason }}
    </p>
    <template #footer>
      <span v-if="likely.open.length > 0" class="muted note"
        >Those you untick are not offered again.</span
      >
      <UiButton @click="likely.reviewing = false">{{
        likely.open.length > 0 ? 'Cancel' : 'Done'
      }}</UiButton>
      <UiButton v-if="likely.open.length > 0" variant="primary" @click="likely.answer(ticked)">
        {{ ticked.length > 0 ? `Accept ${plural(ticked.length, 'relation')}` : 'Accept none' }}
      </UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.list > label {
  display: grid;
  grid-template-columns: auto minmax(0, 5fr) minmax(0, 4fr) 84px;
  align-items: center;
  gap: var(--space-2);
  min-height: 28px;
  padding: 2px var(--space-1);
  border-bottom: 1px solid var(--border);
  overflow-wrap: anywhere;
}

.list > label:hover {
  background: var(--bg-hover);
}

.head {
  font-size: var(--text-sm);
}

.parent {
  display: flex;
  align-items: center;
  gap: var(--space-2);
}

.evidence {
  font-variant-numeric: tabular-nums;
  text-align: right;
}

.note {
  margin-right: auto;
}

@media (max-width: 720px) {
  .list > label {
    grid-template-columns: auto minmax(0, 1fr) minmax(0, 1fr);
  }

  .evidence {
    display: none;
  }
}
</style>
