import type { Connection, RequestOptions } from '@/client/connection'
import { traitsOf } from '@/sql/drivers'
import type { Comparison } from '@/sql/protocol/structure'
import type { Checkpoints, SavedState } from './checkpoints'

/** What a working copy is compared with. */
export type Other =
  SavedState | { readonly id: string; readonly name: string; readonly connection: Connection }

export interface Compared extends Comparison {
  /** The connection whose scratch database holds the rows and the SQL. */
  readonly host: Connection
  /** The host's, at the time: a reopening ends the results. */
  readonly generation: number
}

async function run(
  host: Connection,
  input: Parameters<typeof host.request<'structure.compare'>>[1],
  options: RequestOptions,
): Promise<Compared> {
  const comparison = await host.request('structure.compare', input, options)
  return { ...comparison, host, generation: host.generation }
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
  const host = [connection, other.connection].find(({ state }) => traitsOf(state.driver).ownWorker)
  if (!host) return run(connection, { baseline: { kind: 'peer', id: other.id }, reverse }, options)

  // A connection in a worker of its own sees no other, and may alone read its file: it gets a copy.
  const guest = host === connection ? other.connection : connection
  const image = await guest.request('files.image', undefined, options)
  return checkpointsOf(host).withFile(other.name, async (path) => {
    await host.request('files.put', [{ from: image, to: path }], options)
    const baseline = { kind: 'stored', path } as const
    return run(host, { baseline, reverse: reverse === (host === connection) }, options)
  })
}

export async function dropComparison({ host, id, generation }: Compared): Promise<void> {
  if (host.closed || host.generation !== generation) return
  await host.request('structure.dropComparison', id)
}
