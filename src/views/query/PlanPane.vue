<script setup lang="ts">
import { ListTree } from '@lucide/vue'
import { TreeItem, TreeRoot } from 'reka-ui'
import { computed } from 'vue'
import EmptyState from '@/components/ui/EmptyState.vue'
import { shortText } from '@/models/chart/labels'
import type { PlanNode } from '@/models/query/plan-tree'
import type { QueryPlan } from './use-query-run'

const { plan } = defineProps<{ plan: QueryPlan }>()

const keyOf = (node: PlanNode): string => String(node.id)
const childrenOf = (node: PlanNode): PlanNode[] | undefined =>
  node.children.length > 0 ? node.children : undefined
const keysOf = (nodes: readonly PlanNode[]): string[] =>
  nodes.flatMap((node) => [keyOf(node), ...keysOf(node.children)])

const expanded = computed(() => keysOf(plan.nodes))
</script>

<template>
  <EmptyState
    v-if="plan.nodes.length === 0"
    :icon="ListTree"
    title="This statement has no query plan"
    message="A plan shows how SQLite finds rows, and this statement looks for none."
  />
  <div v-else class="plan">
    <p class="mono muted truncate">{{ shortText(plan.statement, 400) }}</p>
    <TreeRoot
      v-slot="{ flattenItems }"
      :items="[...plan.nodes]"
      :get-key="keyOf"
      :get-children="childrenOf"
      :expanded="expanded"
      aria-label="Query plan"
    >
      <TreeItem v-for="item in flattenItems" v-bind="item.bind" :key="item._id" class="step">
        <span v-for="level in item.level - 1" :key="level" class="guide" />
        <div class="words">
          <span class="mono">{{ item.value.detail }}</span>
          <template v-if="item.value.concern">
            <span class="badge">{{ item.value.concern.label }}</span>
            <span class="muted advice">{{ item.value.concern.advice }}</span>
          </template>
        </div>
      </TreeItem>
    </TreeRoot>
  </div>
</template>

<style scoped>
.plan {
  flex: 1;
  min-height: 0;
  padding: var(--space-3);
  overflow: auto;
}

ul {
  margin: var(--space-2) 0 0;
  padding: 0;
  list-style: none;
}

.step {
  display: flex;
}

.guide {
  flex: none;
  width: 14px;
  margin-left: 6px;
  border-left: 1px solid var(--border-strong);
}

.words {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 2px var(--space-2);
  min-height: var(--row-height);
  overflow-wrap: anywhere;
}

.badge {
  background: var(--accent-bg);
  color: var(--accent-text);
}

.advice {
  font-size: var(--text-sm);
}
</style>
