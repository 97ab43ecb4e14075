import type { Mode, OpenDatabase } from '@/client/registry/open-database'

const MODES: Record<Mode, string> = {
  copying: 'Being copied into this browser',
  'in-place': 'Read straight from the file',
  stored: 'Stored in this browser',
  memory: 'In memory only',
  temporary: 'Temporary, gone when closed',
}

export function describeMode({ mode, status }: OpenDatabase): string {
  return status.storageLost ? 'No longer stored' : MODES[mode]
}
