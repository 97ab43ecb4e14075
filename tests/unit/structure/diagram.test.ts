import { describe, expect, it } from 'vitest'
import { DatabaseModel } from '@/models/database/database-model'
import { portHeight, toCard } from '@/models/diagram/card'
import { routeEdge } from '@/models/diagram/edge'
import { boundsOf, type Box, type Placed } from '@/models/diagram/geometry'
import { findEntities, neighbourhood, readGraph, type Graph } from '@/models/diagram/graph'
import { layOut } from '@/models/diagram/layout'
import { tableId } from '@/sql/schema'
import { openTest } from '../../support/engine'
import { caseSql, samplePath, samplesMissing } from '../../support/samples'
import { main } from './design-steps'

const overlap = (a: Box, b: Box) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height

/** Lays a graph out, checks what must hold of any drawing, and returns its size. */
function draw({ entities, links }: Graph) {
  const cards = entities.map((entity) => toCard(entity, false, (text) => text.length * 6.5))
  const { placed, lanes } = layOut(cards, links)
  const boxes = [...placed.values()]
  expect(boxes).toHaveLength(entities.length)
  expect(boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b)))).toEqual([])
  for (const link of links) {
    const [child, parent] = [link.child, link.parent].map((id) => placed.get(id)) as [
      Placed,
      Placed,
    ]
    const own = lanes.get(link.id) ?? []
    const { line } = routeEdge(link, child, parent, own)
    expect(line).toContain(` ${child.y + portHeight(child.card, link.key.columns[0])}H`)
    expect(line).toContain(` ${parent.y + portHeight(parent.card, link.key.parentColumns[0])}H`)
    for (const { left, right, y } of own) {
      expect(
        boxes.some((box) => overlap(box, { x: left, y, width: right - left, height: 0 })),
      ).toBe(false)
    }
  }
  return boundsOf(boxes)
}

describe('the diagram', () => {
  it('joins tables at their key columns, clear of other tables', async () => {
    await using db = await openTest({ sql: caseSql('relations.sql') + caseSql('identity.sql') })
    const graph = await readGraph(db.client, new DatabaseModel(db.client).relations)
    expect(graph.links.length).toBeGreaterThan(1)
    draw(graph)
    expect(findEntities(graph, '名前').map(({ title }) => title)).toEqual(['order "by".x'])
  })

  it('packs a long chain into the shape of a window, and narrows to the neighbours of a table', async () => {
    const chain = Array.from(
      { length: 20 },
      (_, n) =>
        `CREATE TABLE t${n} (id INTEGER PRIMARY KEY, up REFERENCES t${Math.max(0, n - 1)});`,
    )
    await using db = await openTest({ sql: chain.join('') })
    const graph = await readGraph(db.client, new DatabaseModel(db.client).relations)
    expect(draw(graph).width).toBeLessThan(1200)
    const near = neighbourhood(graph, tableId(main('t5')))
    expect(near.entities.map(({ title }) => title)).toEqual(['t4', 't5', 't6'])
  })

  it.skipIf(samplesMissing)(
    'fits Sakila to a laptop screen at a size that can be read',
    async () => {
      await using db = await openTest({ file: samplePath('databases/sakila.db') })
      const { width, height } = draw(
        await readGraph(db.client, new DatabaseModel(db.client).relations),
      )
      expect(Math.min(1100 / width, 650 / height)).toBeGreaterThan(0.8)
    },
  )
})
