<script setup lang="ts">
/** The widths of the three cells of each row. */
const ROWS = [
  [10, 46, 24],
  [10, 34, 30],
  [10, 52, 18],
  [10, 40, 26],
]
const COLUMN_X = [104, 132, 204]
</script>

<template>
  <svg width="260" height="124" viewBox="0 0 260 124" aria-hidden="true">
    <rect class="sheet" x="92.5" y="6.5" width="156" height="110" rx="9" />
    <path class="head" d="M93 29V15.5a8.5 8.5 0 0 1 8.5-8.5h138a8.5 8.5 0 0 1 8.5 8.5V29z" />
    <rect class="edited" x="124" y="51" width="72" height="22" />
    <path
      class="rule"
      d="M93 28.5h155M93 50.5h155M93 72.5h155M93 94.5h155M123.5 7v109M195.5 7v109"
    />
    <rect class="cursor" x="123.5" y="50.5" width="72" height="22" rx="2" />
    <rect
      v-for="(x, at) in COLUMN_X"
      :key="x"
      class="name"
      :x="x"
      y="15"
      :width="[10, 30, 22][at]"
    />
    <template v-for="(widths, row) in ROWS" :key="row">
      <rect
        v-for="(width, at) in widths"
        :key="at"
        :class="row === 1 && at === 1 ? 'typed' : 'value'"
        :x="COLUMN_X[at]"
        :y="37 + row * 22"
        :width="width"
      />
    </template>
    <path class="flow" d="M70 62h15m-4-4 4 4-4 4" />
    <g class="drum">
      <path d="M12 42v40c0 5 11 9 25 9s25-4 25-9V42" />
      <ellipse cx="37" cy="42" rx="25" ry="9" />
      <path class="band" d="M12 55.5c0 5 11 9 25 9s25-4 25-9M12 69c0 5 11 9 25 9s25-4 25-9" />
    </g>
  </svg>
</template>

<style scoped>
svg {
  max-width: 100%;
  overflow: visible;
  fill: none;
}

.sheet {
  fill: var(--bg-raised);
  stroke: var(--border-strong);
}

.head {
  fill: var(--bg-hover);
}

.rule {
  stroke: var(--border);
}

.edited {
  fill: var(--accent-bg);
}

.name,
.value,
.typed {
  height: 5px;
  rx: 2.5px;
  fill: var(--border-strong);
}

.name {
  fill: var(--border-control);
}

.typed {
  fill: var(--focus);
}

.cursor,
.drum,
.flow {
  stroke: var(--focus);
  stroke-linecap: round;
  stroke-linejoin: round;
  stroke-width: 1.5;
}

.flow {
  stroke: var(--border-control);
}

.drum {
  fill: var(--accent-bg);
}

.drum ellipse {
  fill: var(--selection);
}

.band {
  fill: none;
}
</style>
