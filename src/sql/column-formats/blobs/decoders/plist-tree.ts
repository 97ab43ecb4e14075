import { uuidText } from '../uuid-text'
import { branch, list, type TreeValue } from '../tree-value'
import { appleMoment, readPlist, type PlistObject } from './read-plist'

type Dict = PlistObject & { kind: 'dict' }
/** The objects that enclose a value. */
type Trail = readonly PlistObject[]

/** Foundation's classes that are archived as one value, by the key that holds it. */
const WRAPPED = ['NS.string', 'NS.data', 'NS.bytes', 'NS.objects']

/**
 * A binary plist as a tree. NSKeyedArchiver lists its objects flat and refers to them by number, so
 * an archive is shown as the objects that were archived.
 */
export function plistTree(bytes: Uint8Array): TreeValue {
  const { objects, top } = readPlist(bytes)
  const at = (ref: number | undefined): PlistObject | undefined => objects[ref ?? -1]
  const textOf = (object?: PlistObject): string | undefined =>
    object && 'text' in object ? object.text : undefined
  const itemsOf = (object?: PlistObject): readonly number[] | undefined =>
    object?.kind === 'array' ? object.values : undefined
  const member = (object: PlistObject | undefined, key: string): PlistObject | undefined =>
    object?.kind === 'dict'
      ? at(object.values[object.keys.findIndex((ref) => textOf(at(ref)) === key)])
      : undefined

  const roots = member(at(top), '$archiver') && member(at(top), '$top')
  const archived = roots && itemsOf(member(at(top), '$objects'))
  const followed = (object?: PlistObject): PlistObject | undefined =>
    object?.kind === 'uid' ? (at(archived?.[object.uid]) ?? object) : object

  function dictionary(keys: readonly number[], values: readonly number[], trail: Trail): TreeValue {
    const names = keys.map((key) => textOf(followed(at(key))))
    if (names.includes(undefined)) {
      return branch(keys, 'pair', (key, index) => [
        String(index),
        branch([key, values[index]], 'item', (ref, side) => [
          side === 0 ? 'key' : 'value',
          tree(at(ref), trail),
        ]),
      ])
    }
    return branch(names, 'key', (name, index) => [name ?? '', tree(at(values[index]), trail)])
  }

  function instance(object: Dict, className: string, trail: Trail): TreeValue {
    const [keys, values] = ['NS.keys', 'NS.objects'].map((key) => itemsOf(member(object, key)))
    // A subclass may archive more, which must not be hidden.
    if (keys && values && object.keys.length === 3) return dictionary(keys, values, trail)
    if (object.keys.length === 2) {
      const [time, uuid] = [textOf(member(object, 'NS.time')), member(object, 'NS.uuidbytes')]
      if (time !== undefined) return appleMoment(Number(time))
      if (uuid?.kind === 'bytes' && uuid.bytes.length === 16)
        return { kind: 'number', text: uuidText(uuid.bytes) }
      const wrapped = WRAPPED.map((key) => member(object, key)).find(Boolean)
      if (wrapped && wrapped.kind !== 'uid' && wrapped.kind !== 'dict') return tree(wrapped, trail)
    }
    const own = (_: number, index: number): boolean => textOf(at(object.keys[index])) !== '$class'
    const fields = dictionary(object.keys.filter(own), object.values.filter(own), trail)
    return fields.kind === 'branch' ? { ...fields, text: className } : fields
  }

  function tree(given: PlistObject | undefined, trail: Trail): TreeValue {
    const object = followed(given)
    if (!object) return { kind: 'note', text: 'missing' }
    if (object !== given && textOf(object) === '$null') return { kind: 'word', text: 'null' }
    if (object.kind === 'uid') return { kind: 'note', text: `UID ${object.uid}` }
    if (object.kind !== 'array' && object.kind !== 'dict') return object
    if (trail.includes(object)) return { kind: 'note', text: 'refers back to what holds it' }
    const inner = [...trail, object]
    if (object.kind === 'array') return list(object.values, (ref) => tree(at(ref), inner))
    const className = archived && textOf(member(followed(member(object, '$class')), '$classname'))
    return className
      ? instance(object, className, inner)
      : dictionary(object.keys, object.values, inner)
  }

  return tree(archived ? roots : at(top), [])
}
