import { markRaw } from 'vue'
import type { Connection } from '@/client/connection'
import { Checkpoints } from '@/models/changes/checkpoints'
import { defineDatabaseStore } from './database'

const useCheckpointsStore = defineDatabaseStore('checkpoints', (connection) => ({
  checkpoints: markRaw(new Checkpoints(connection)),
}))

export function checkpointsOf(connection: Connection): Checkpoints {
  return useCheckpointsStore(connection).checkpoints
}
