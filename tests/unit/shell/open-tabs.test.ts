import fc from 'fast-check'
import { expect, it } from 'vitest'
import type { SchemaObject } from '@/sql/schema'
import { OpenTabs } from '@/stores/open-tabs'
import type { Tab } from '@/stores/tab'
import { firstTable, followSchema } from '@/stores/tab-schema'

const table = (name: string, kind: SchemaObject['kind'] = 'table'): SchemaObject => ({
  schema: 'main',
  name,
  kind,
  sql: '',
})
const titleOf = (tab?: Tab) =>
  tab?.kind === 'table' ? tab.table.name : tab?.kind === 'query' ? tab.title : tab?.kind
const titles = (open: OpenTabs) => open.layout.panes.map((pane) => pane.tabs.map(titleOf))

function opened(...names: string[]): OpenTabs {
  const open = new OpenTabs()
  for (const name of names) open.openTable(table(name))
  return open
}

it('gives a table one tab, and a second only when it is opened beside', () => {
  const open = opened('a', 'b', 'A')
  expect(titles(open)).toEqual([['a', 'b']])
  expect(titleOf(open.active)).toBe('a')
  open.openTable(table('a'), { beside: true })
  expect(titles(open)).toEqual([['a', 'b'], ['a']])
})

it('goes back through jumps within one table and across tables', () => {
  const open = opened('staff')
  const boss = [{ column: 'id', value: 2n }]
  open.openTable(table('staff'), { match: boss })
  open.openTable(table('team'), { match: [{ column: 'id', value: 7n }] })
  open.back()
  expect(open.active).toMatchObject({ table: { name: 'staff' }, match: boss })
  open.back()
  expect(open.active).toMatchObject({ table: { name: 'staff' }, match: undefined })
  expect(open.canGoBack).toBe(false)
})

it('keeps the text of a closed query, and nothing of a blank one', () => {
  const open = new OpenTabs()
  const { id } = open.openQuery({ text: 'SELECT 1' })
  open.close(open.openQuery().id)
  open.close(id)
  expect(open.closedQueries).toHaveLength(1)
  open.reopenQuery(id)
  expect(open.active).toMatchObject({ title: 'Query 1', text: 'SELECT 1' })
  expect(open.closedQueries).toEqual([])
})

it('keeps a tab that was opened while the stored ones were being read', () => {
  const open = new OpenTabs()
  open.openQuery()
  open.restore(opened('a'))
  expect(titles(open)).toEqual([['a', 'Query 1']])
})

it('follows a renamed table and closes a dropped one', () => {
  const open = opened('a', 'b')
  followSchema(open, [table('a'), table('b')], [table('c'), table('b')])
  expect(titles(open)).toEqual([['c', 'b']])
  followSchema(open, [table('c'), table('b')], [table('c'), table('b', 'trigger')])
  expect(titles(open)).toEqual([['c']])
})

it('starts on the first table that can be read', () => {
  const broken = { ...table('a', 'virtual'), missingModule: 'vec0' }
  const objects = [table('t10'), table('a_view', 'view'), broken, table('t9')]
  expect(firstTable(objects)?.name).toBe('t9')
  expect(firstTable([broken, table('sqlite_stat1', 'internal')])).toBeUndefined()
})

it('always has one or two panes, each showing a tab of its own', () => {
  const step = fc.tuple(fc.constantFrom('open', 'beside', 'move', 'close', 'back'), fc.nat(4))
  const holds = fc.property(fc.array(step, { maxLength: 40 }), (steps) => {
    const open = new OpenTabs()
    for (const [action, number] of steps) {
      const id = open.tabs[number]?.id ?? ''
      if (action === 'move') open.move(id)
      else if (action === 'close') open.close(id)
      else if (action === 'back') open.back()
      else open.openTable(table(`t${number}`), { beside: action === 'beside' })

      const { panes } = open.layout
      expect(panes.length).toBeOneOf([1, 2])
      expect(new Set(open.tabs.map((tab) => tab.id)).size).toBe(open.tabs.length)
      if (open.tabs.length === 0) continue
      expect(open.active).toBeDefined()
      for (const { tabs, shown } of panes) expect(tabs.map((tab) => tab.id)).toContain(shown)
    }
  })
  fc.assert(holds, { seed: 1 })
})
