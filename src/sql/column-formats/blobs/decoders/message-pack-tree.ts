import { decode, ExtData } from '@msgpack/msgpack'
import { valueText } from '../../../value'
import { branch, list, moment, type TreeValue } from '../tree-value'

function keyText(key: unknown): string {
  if (key instanceof Uint8Array) return valueText(key)
  if (typeof key !== 'object' || key === null) return String(key)
  throw new Error('One of its maps has a key that is not a plain value.')
}

export function packTree(bytes: Uint8Array): TreeValue {
  // An object would reorder numeric keys and drop repeated ones, so each key gets a name of its own.
  const keys: string[] = []
  const mapKeyConverter = (key: unknown): string => `k${keys.push(keyText(key)) - 1}`

  function tree(value: unknown): TreeValue {
    if (typeof value === 'string') return { kind: 'string', text: value }
    if (typeof value === 'bigint' || typeof value === 'number')
      return { kind: 'number', text: String(value) }
    if (typeof value !== 'object' || value === null) return { kind: 'word', text: String(value) }
    if (value instanceof Uint8Array) return { kind: 'bytes', bytes: value }
    if (value instanceof Date) return moment(value.getTime())
    if (Array.isArray(value)) return list(value, tree)
    if (value instanceof ExtData) {
      const data = branch([value.data], 'item', (each) => ['data', tree(each)])
      return { ...data, text: `extension ${value.type}` }
    }
    return branch(Object.entries(value), 'key', ([name, each]) => [
      keys[Number(name.slice(1))] ?? '',
      tree(each),
    ])
  }

  return tree(decode(bytes, { useBigInt64: true, mapKeyConverter }))
}
