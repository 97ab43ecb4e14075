import { expect, it } from 'vitest'
import { h } from 'vue'
import CellInspector from '@/components/inspector/CellInspector.vue'
import RecordFields from '@/components/record/RecordFields.vue'
import { toHex } from '@/sql/value'
import { PROTOBUF } from '../unit/formats/blob-samples'
import { mountTable } from './mount'
import { click, expectAccessible, press, role, see, textOf, texts, type } from './user'

const inspect = (value: string) =>
  mountTable(`CREATE TABLE t (v BLOB); INSERT INTO t VALUES (${value})`, (table) =>
    h(CellInspector, { table }),
  )
const focused = () => textOf(document.activeElement)

async function gzipped(bytes: Uint8Array) {
  const packed = new Blob([bytes]).stream().pipeThrough(new CompressionStream('gzip'))
  return `x'${toHex(await new Response(packed).bytes())}'`
}

it('folds a tree by keyboard, and opens a long value from it', async () => {
  await inspect(`jsonb_object('a', jsonb('[1,2]'), 'long', printf('%.500c', 'x') || 'end')`)
  await click(role('treeitem', '0: 1'))
  await expectAccessible()
  await press('ArrowLeft', 'ArrowLeft')
  expect([focused(), role('treeitem').elements().length]).toEqual(['"a": 2 items', 2])
  await press('ArrowRight', 'ArrowRight', 'ArrowDown')
  expect(focused()).toBe('1: 2')
  await press('End', 'Enter')
  await see(role('group', 'Content')).toHaveTextContent('xend')
  await press('Enter')
  expect(focused()).toMatch(/^"long": "x+…" Open$/)
})

it('draws few rows of a large document', async () => {
  await inspect(`(WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 50000)
    SELECT json_group_array(json_object('i', i)) FROM n)`)
  await see(role('treeitem', '40,000 to 49,999')).toBeInTheDocument()
  expect(role('treeitem').elements().length).toBeLessThanOrEqual(120)
})

it('unpacks gzip, and says in the inspector and the form what is inside', async () => {
  await mountTable(
    `CREATE TABLE t (v BLOB); INSERT INTO t VALUES (${await gzipped(PROTOBUF)})`,
    (table) => [h(CellInspector, { table }), h(RecordFields, { table })],
  )
  await see(role('treeitem', '#1: "shop.proto"')).toBeVisible()
  expect(texts(role('tab'))).toEqual(['Tree', 'Unpacked', 'Hex'])
  expect(document.body.textContent.match(/gzip → protobuf/g)).toHaveLength(2)
})

it('stops unpacking at the limit, and shows hex', async () => {
  await inspect(await gzipped(new Uint8Array(17_000_000)))
  await see(role('complementary')).toHaveTextContent('unpacks to more than 16 MB')
  await see(role('group', 'Bytes')).toHaveTextContent('1f 8b 08')
})

it('edits JSONB as JSON, and keeps what is not valid in the dialog', async () => {
  const { table, sql } = await inspect(`jsonb('{"a":1}')`)
  await click(role('button', 'Edit JSON'))
  await press('Control+a')
  await type('[1.50')
  await click(role('button', 'Keep'))
  await see(role('alert')).toHaveTextContent('not valid JSON')
  await expectAccessible()
  await click(role('textbox', 'JSON'))
  await press('Control+End', ']', 'Control+Enter')
  await see(role('treeitem', '0: 1.50')).toBeVisible()
  expect(await table.submitAll()).toBe(true)
  expect(await sql('SELECT json(v), json_valid(v, 8) FROM t')).toEqual([['[1.50]', 1n]])
})
