import fc from 'fast-check'
import { expect, it, vi } from 'vitest'
import { BufferedFile } from '@workers/storage/buffered-file'
import { CheckedFile } from '@workers/storage/checked-file'
import { MemoryFile } from '@workers/storage/memory-store'
import { Spill } from '@workers/storage/spill'
import { scaled } from '../faults/seeded'

const MB = 2 ** 20

function contentOf(file: Pick<MemoryFile, 'getSize' | 'read'>) {
  const bytes = Buffer.alloc(file.getSize())
  file.read(bytes, { at: 0 })
  return bytes
}

it('reads back through its buffers what a plain file would hold, even when writes fail', () => {
  const operation = fc.record({
    kind: fc.constantFrom('read', 'read', 'write', 'write', 'append', 'truncate', 'sync'),
    at: fc.nat(300),
    length: fc.integer({ min: 1, max: 60 }),
    full: fc.boolean(),
  })
  const property = fc.property(
    fc.array(operation, { maxLength: 60, size: 'max' }),
    (operations) => {
      const [plain, stored] = [new MemoryFile(), new MemoryFile()]
      let refusing = false
      const write = stored.write.bind(stored)
      stored.write = (bytes, options) => (refusing ? 0 : write(bytes, options))
      const buffered = new BufferedFile(stored, { maxRead: 128, maxWrite: 100 })
      let end = 0
      operations.forEach(({ kind, at, length, full }, index) => {
        refusing = full
        const bytes = new Uint8Array(length).fill(index + 1)
        try {
          if (kind === 'read') {
            const expected = new Uint8Array(length)
            expect(buffered.read(bytes, { at })).toBe(plain.read(expected, { at }))
            expect(bytes).toEqual(expected)
          } else if (kind === 'truncate') for (const file of [buffered, plain]) file.truncate(at)
          else if (kind === 'sync') buffered.sync()
          else {
            const start = kind === 'append' ? end : at
            buffered.write(bytes, start)
            end = start + plain.write(bytes, { at: start })
          }
        } catch (error) {
          if ((error as Error).name !== 'QuotaExceededError') throw error
        }
      })
      refusing = false
      buffered.sync()
      expect(contentOf(stored)).toEqual(contentOf(plain))
    },
  )
  fc.assert(property, { seed: 1, numRuns: scaled(300) })
})

it('writes and scans a file in a few large calls, but reads a lone page by itself', () => {
  const stored = new MemoryFile()
  const [reads, writes] = [vi.spyOn(stored, 'read'), vi.spyOn(stored, 'write')]
  const file = new BufferedFile(stored, { maxRead: MB, maxWrite: MB })
  const page = new Uint8Array(4096)
  for (let at = 0; at < 8 * MB; at += page.length) file.write(page, at)
  file.sync()
  file.read(page, { at: 5 * MB })
  expect(reads.mock.calls[0]?.[0].length).toBe(page.length)
  for (let at = 0; at < 8 * MB; at += page.length) file.read(page, { at })
  expect(writes).toHaveBeenCalledTimes(8)
  expect(reads.mock.calls.length).toBeLessThan(20)
})

it('keeps any number of temporary files apart in one file, and gives the room back', () => {
  const backing = new MemoryFile()
  const checked = new CheckedFile(backing)
  const spill = new Spill(() => checked)
  const files = Array.from({ length: 100 }, () => spill.createFile())
  const at = 2 * MB - 1
  files.forEach((file, index) => file.write(Uint8Array.of(index, index + 1), { at }))
  files.forEach((file, index) => {
    const bytes = new Uint8Array(3)
    expect([file.read(bytes, { at }), ...bytes]).toEqual([2, index, index + 1, 0])
  })
  for (const file of files) file.close()
  expect(backing.getSize()).toBe(0)
})
