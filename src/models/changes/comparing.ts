import type { Connection, RequestOptions } from '@/client/connection'
import { traitsOf } from '@/sql/drivers'
import type { Comparison } from '@/sql/protocol/structure'
import type { Checkpoints, SavedState } from './checkpoints'

/** What a working copy is compared with. */
export type Other =
  SavedState | { readonly id: string; readonly name: string; readonly connection: Connection }

export interface Compared extends Comparison {
  /** The connection whose scratch database holds the rows and the SQL. */
  readonly comparer: Connection
  /** The comparer's, at the time: a reopening ends the results. */
  readonly generation: number
}

async function run(
  comparer: Connection,
  input: Parameters<typeof comparer.request<'structure.compare'>>[1],
  options: RequestOptions,
): Promise<Compared> {
  const comparison = await comparer.request('structure.compare', input, options)
  return { ...comparison, comparer, generation: comparer.generation }
}

/** From `other` to the working copy, or with `reverse` the other way. */
export async function compareWith(
  connection: Connection,
  other: Other,
  reverse: boolean,
  checkpointsOf: (connection: Connection) => Checkpoints,
  options: RequestOptions,
): Promise<Compared> {
  await connection.whenCopied(options.signal)
  if ('path' in other) {
    return run(connection, { baseline: { kind: 'stored', path: other.path }, reverse }, options)
  }
  await other.connection.whenCopied(options.signal)
  const comparer = [connection, other.connection].find(
    ({ state }) => traitsOf(state.driver).ownWorker,
  )
  if (!comparer)
    return run(connection, { baseline: { kind: 'peer', id: other.id }, reverse }, options)

  // A connection in a worker of its own sees no other, and may alone read its file: it gets a copy.
  const copied = comparer === connection ? other.connection : connection
  const image = await copied.request('files.image', undefined, options)
  return checkpointsOf(comparer).withFile(other.name, async (path) => {
    await comparer.request('files.put', [{ from: image, to: path }], options)
    const baseline = { kind: 'stored', path } as const
    return run(comparer, { baseline, reverse: reverse === (comparer === connection) }, options)
  })
}

export async function dropComparison({ comparer, id, generation }: Compared): Promise<void> {
  if (comparer.closed || comparer.generation !== generation) return
  await comparer.request('structure.dropComparison', id)
}
