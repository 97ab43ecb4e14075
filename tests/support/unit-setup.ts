import { vi } from 'vitest'

vi.mock('@/client/records', async (original) => ({
  ...(await original()),
  records: (await import('./memory-records')).memoryRecords,
}))
