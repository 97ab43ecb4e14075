import type { Connection } from '@/client/connection'

/** Gives each connection one shared instance, made on first use. */
export function perConnection<Type>(
  make: (connection: Connection) => Type,
): (connection: Connection) => Type {
  const instances = new WeakMap<Connection, Type>()
  return (connection) => {
    const instance = instances.get(connection) ?? make(connection)
    instances.set(connection, instance)
    return instance
  }
}
