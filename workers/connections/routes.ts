import type { Requests } from '@/sql/protocol/requests'
import { handlers, type EngineContext } from './handlers'

type Handler = (input: unknown, context: EngineContext) => unknown
type ServiceOf<Name> = Name extends `${infer Service}.${string}` ? Service : never

/** Each service's code is loaded when it is first asked for. */
const LOADERS = {
  connection: async () => ({ handlers }),
  edits: () => import('../edits/handlers'),
  files: () => import('../files/handlers'),
  query: () => import('../query/handlers'),
  relations: () => import('../relations/handlers'),
  rows: () => import('../rows/handlers'),
  structure: () => import('../structure/handlers'),
  transfer: () => import('../transfer/handlers'),
}

const loaded = new Map<string, Handler>()

export async function handlerOf(name: keyof Requests): Promise<Handler> {
  if (!loaded.has(name)) {
    const service = await LOADERS[name.split('.')[0] as ServiceOf<keyof Requests>]()
    for (const [each, handler] of Object.entries(service.handlers))
      loaded.set(each, handler as Handler)
  }
  const handler = loaded.get(name)
  if (!handler) throw new Error(`There is no request called ${name}.`)
  return handler
}
