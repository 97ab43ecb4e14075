import { computed, ref, shallowReactive, shallowRef, watch, type Ref } from 'vue'
import type { Connection } from '@/client/connection'
import { useJob, type Job } from '@/composables/use-job'
import { useObserved } from '@/composables/use-observed'
import { useTabPresence } from '@/composables/use-tab-presence'
import { toCard, type Measure } from '@/models/diagram/card'
import { routeEdge, type Edge } from '@/models/diagram/edge'
import { neighbourhood, readGraph, type Graph } from '@/models/diagram/graph'
import { boundsOf, type Box, type Layout, type Placed } from '@/models/diagram/geometry'
import { layOut } from '@/models/diagram/layout'
import { relationId } from '@/models/relations/relation'
import { useDatabaseStore } from '@/stores/database'

/** Beyond this, the whole is too small to read, so the diagram starts on its busiest table. */
const MAX_TABLES_AT_FIRST = 60
const MARGIN = 32
const FONTS = { title: '600 13px', name: '600 12px', type: '11px' }

function textMeasure(): Measure {
  const context = document.createElement('canvas').getContext('2d')
  const family = getComputedStyle(document.body).fontFamily
  return (text, style) => {
    if (!context) return text.length * 8
    context.font = `${FONTS[style]} ${family}`
    return context.measureText(text).width
  }
}

function busiest({ entities, links }: Graph): string {
  const degree = (id: string): number =>
    links.filter((l) => l.child === id || l.parent === id).length
  if (entities.length <= MAX_TABLES_AT_FIRST || links.length === 0) return ''
  return entities.map(({ id }) => id).reduce((a, b) => (degree(b) > degree(a) ? b : a))
}

interface Diagram {
  readonly job: Job
  readonly graph: Readonly<Ref<Graph | undefined>>
  /** The table whose neighbours alone are shown; empty for all. */
  readonly focus: Ref<string>
  readonly keysOnly: Ref<boolean>
  readonly layout: Readonly<Ref<Layout>>
  readonly cards: Readonly<Ref<ReadonlyMap<string, Placed>>>
  readonly edges: Readonly<Ref<readonly Edge[]>>
  readonly bounds: Readonly<Ref<Box>>
  move(id: string, dx: number, dy: number): void
  /** Undoes the moves. */
  arrange(): void
}

export function useDiagram(connection: Connection): Diagram {
  const observed = useObserved(connection)
  const relations = useObserved(useDatabaseStore(connection).relations)
  const { shown } = useTabPresence()
  const job = useJob()
  const measure = textMeasure()
  const graph = shallowRef<Graph>()
  const focus = ref('')
  const keysOnly = ref(false)
  const moved = shallowReactive(new Map<string, Placed>())

  watch(
    [() => observed.value.objects, () => relations.value.added.map(relationId).join(), shown],
    async () => {
      const read = shown.value
        ? await job.run(() => readGraph(connection, relations.value))
        : undefined
      if (!read || JSON.stringify(read) === JSON.stringify(graph.value)) return
      if (!graph.value) focus.value = busiest(read)
      else if (!read.entities.some(({ id }) => id === focus.value)) focus.value = ''
      graph.value = read
    },
    { immediate: true },
  )

  const visible = computed((): Graph => {
    if (!graph.value) return { entities: [], links: [] }
    return focus.value ? neighbourhood(graph.value, focus.value) : graph.value
  })
  const layout = computed(() => {
    const cards = visible.value.entities.map((entity) => toCard(entity, keysOnly.value, measure))
    return layOut(cards, visible.value.links)
  })
  watch(layout, () => moved.clear(), { flush: 'sync' })

  const cards = computed(() => new Map([...layout.value.placed, ...moved]))
  const edges = computed(() =>
    visible.value.links.flatMap((link) => {
      const [child, parent] = [cards.value.get(link.child), cards.value.get(link.parent)]
      const lanes = layout.value.lanes.get(link.id) ?? []
      return child && parent ? [routeEdge(link, child, parent, lanes)] : []
    }),
  )
  const bounds = computed(() => {
    const lanes = [...layout.value.lanes.values()].flat()
    const lines = lanes.map(({ left, y }) => ({ x: left, y, width: 0, height: 0 }))
    const { x, y, width, height } = boundsOf([...cards.value.values(), ...lines])
    return { x: x - MARGIN, y: y - MARGIN, width: width + 2 * MARGIN, height: height + 2 * MARGIN }
  })

  function move(id: string, dx: number, dy: number): void {
    const card = cards.value.get(id)
    if (card) moved.set(id, { ...card, x: card.x + dx, y: card.y + dy, column: undefined })
  }

  const arrange = (): void => moved.clear()
  return { job, graph, focus, keysOnly, layout, cards, edges, bounds, move, arrange }
}
