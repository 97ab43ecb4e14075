import { expect, it, onTestFinished, vi } from 'vitest'
import { useSettingsStore } from '@/stores/settings'
import { valueText } from '@/sql/value'
import { grid, mountGrid } from './grid'
import { press, role } from './user'

const svg = (side: number, inside = '') =>
  `CAST('<svg xmlns="http://www.w3.org/2000/svg" width="${side}" height="${side}"><rect width="100%" height="100%" fill="blue"/>${inside}</svg>' AS BLOB)`

/** Padded, so that the grid has only its start. */
async function png(colour: string) {
  const canvas = new OffscreenCanvas(60, 30)
  const context = canvas.getContext('2d')
  context.fillStyle = colour
  context.fillRect(0, 0, 60, 30)
  const file = new Blob([await canvas.convertToBlob(), new Uint8Array(3000)])
  return valueText(new Uint8Array(await file.arrayBuffer()))
}

function colourOf(image: HTMLImageElement | null) {
  if (!image?.naturalWidth) return undefined
  const context = new OffscreenCanvas(1, 1).getContext('2d')
  context.drawImage(image, 0, 0, 1, 1)
  return context.getImageData(0, 0, 1, 1).data.slice(0, 3).join()
}

const colours = () =>
  role('gridcell')
    .elements()
    .map((each) => colourOf(each.querySelector('img')))
const [RED, BLUE] = ['255,0,0', '0,0,255']

it('draws images small, and leaves only the text of a broken, huge or stored one', async () => {
  const [made, released] = [vi.spyOn(URL, 'createObjectURL'), vi.spyOn(URL, 'revokeObjectURL')]
  onTestFinished(() => void vi.restoreAllMocks())
  const script = '<script>top.document.title = "ran"</script>'
  const broken = "x'89504e470d0a1a0a000000000000000000000000'"
  const heavy = svg(9, `<!--' || hex(zeroblob(600000)) || '-->`)
  const { table } = await mountGrid(`CREATE TABLE t (a BLOB); INSERT INTO t
    VALUES (${broken}), (${svg(5000)}), (${heavy}), (${await png('red')}), (${svg(9, script)})`)
  await expect.poll(colours).toEqual([undefined, undefined, undefined, RED, BLUE])
  expect(grid.element().querySelectorAll('.grid-thumbnail')).toHaveLength(2)
  for (const each of role('gridcell').elements()) {
    expect(each).toHaveAccessibleName(each.textContent)
    expect(each.scrollHeight).toBeLessThanOrEqual(28)
  }
  expect(document.title).not.toBe('ran')
  const images = made.mock.results.filter((_, n) => made.mock.calls[n][0].type.startsWith('image/'))
  expect(images).toHaveLength(4)
  expect(released.mock.calls.flat()).toEqual(
    expect.arrayContaining(images.map(({ value }) => value)),
  )

  await table.setData([{ row: 3, column: 0, value: await table.model.value(4, 0) }])
  await expect.poll(() => colours()[3]).toBe(BLUE)

  onTestFinished(() => localStorage.removeItem('litedesk.storedValues'))
  useSettingsStore().storedValues = true
  await expect.poll(() => grid.element().querySelector('.grid-thumbnail')).toBeNull()
})

it('fetches the images on screen alone, and each once', async () => {
  const { table } = await mountGrid(`CREATE TABLE t (a BLOB);
    WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 150)
    INSERT INTO t SELECT iif(i < 100, ${await png('red')}, ${await png('blue')}) FROM n`)
  const expectAll = (colour: string) => expect.poll(() => [...new Set(colours())]).toEqual([colour])
  await expectAll(RED)
  const fetches = vi.spyOn(table.model, 'value')
  await press('Control+End')
  await expectAll(BLUE)
  const onScreen = colours().length
  await press('Control+Home')
  await expectAll(RED)
  expect(fetches.mock.calls.map(([row]) => row).toSorted()).toEqual(
    Array.from({ length: onScreen }, (_, n) => 150 - onScreen + n),
  )
})
