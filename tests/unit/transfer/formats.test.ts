import { gzipSync } from 'node:zlib'
import { expect, it } from 'vitest'
import { sortFiles } from '@/client/registry/sort-files'
import { EXPORTS, IMPORT_ACCEPT, IMPORTS } from '@/sql/file-formats/file-formats'
import { openFile } from '@workers/transfer/open-file'
import { openTest } from '../../support/engine'
import { exported } from './transfers'

it('takes by a drop every extension that the picker offers', async () => {
  const names = IMPORT_ACCEPT.split(',').map((each) =>
    `A${each === '.gz' ? '.csv.gz' : each}`.toUpperCase(),
  )
  const { data, refusals } = await sortFiles(names.map((name) => new File(['a,b\n1,2\n'], name)))
  expect(refusals).toEqual([])
  expect(data.map(({ name }) => name)).toEqual(names)
  expect(names).toEqual(expect.arrayContaining(['A.PSV', 'A.GEOJSON', 'A.TXT']))
})

it.each(Object.entries(EXPORTS).filter(([name]) => name !== 'markdown'))(
  'knows its own %s export without a name, at the drop and in the importer',
  async (format, { extension }) => {
    await using db = await openTest({ sql: 'CREATE TABLE t (a, b); INSERT INTO t VALUES (1, 2)' })
    const { file } = await exported(db, 't', { format: format as keyof typeof EXPORTS })
    const bytes = new Uint8Array(await file.arrayBuffer())
    const expected = IMPORTS.find(({ extensions }) => extensions.includes(extension))
    const { refusals } = await sortFiles([new File([bytes], 'nameless')])
    expect(refusals[0]?.message).toContain(`it seems to be ${expected?.description}`)
    for (const content of [bytes, gzipSync(bytes)]) {
      expect((await openFile(new File([content], 'nameless'), {})).format).toBe(expected?.name)
    }
  },
)
