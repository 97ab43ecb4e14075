import { keptAsText, sized, TEXT, type ColumnType, type TypeSyntax } from '../column-type'

const SPATIAL =
  /^(?:geometry|geomcollection|geometrycollection|(?:multi)?(?:point|linestring|polygon))$/

export function columnType(type: TypeSyntax): ColumnType {
  const { name } = type
  const remark = type.zerofill ? 'ZEROFILL numbers lose their leading zeros' : undefined
  if (/^(?:(?:tiny|small|medium|big)?int|integer|int[12348])$/.test(name)) {
    return {
      declared: sized(type.unsigned ? `${name} unsigned` : name, type),
      kind: 'exact',
      remark,
    }
  }
  if (/^(?:decimal|numeric|dec|fixed)$/.test(name)) {
    return { declared: sized('decimal', type), kind: 'exact', remark }
  }
  if (/^(?:float|double|double precision|real)$/.test(name)) {
    return { declared: name.toUpperCase(), kind: 'real', remark }
  }
  if (/^n?(?:var)?char$|^character/.test(name)) return { declared: sized(name, type), kind: 'text' }
  if (/^(?:(?:tiny|medium|long)?text|json|uuid|inet[46])$/.test(name)) return TEXT
  if (/^(?:(?:tiny|medium|long)?blob|(?:var)?binary)$/.test(name)) {
    return { declared: 'BLOB', kind: 'binary' }
  }
  if (SPATIAL.test(name) || name === 'vector') {
    const remark = 'Geometries and vectors are blobs in the server’s own form'
    return { declared: 'BLOB', kind: 'binary', remark }
  }
  switch (name) {
    case 'serial':
      return { declared: 'BIGINT UNSIGNED', kind: 'exact', serial: true }
    case 'bool':
    case 'boolean':
      return { declared: 'BOOLEAN', kind: 'exact' }
    case 'year':
      return { declared: 'INT', kind: 'exact' }
    case 'bit':
      return { declared: sized(name, type), kind: 'bits', remark: 'Bit fields are integers' }
    case 'date':
    case 'datetime':
    case 'time':
      return { declared: name.toUpperCase(), kind: 'time' }
    case 'timestamp':
      return {
        declared: 'TIMESTAMP',
        kind: 'time',
        remark: 'TIMESTAMP values stay in the dump’s time zone, which is UTC unless it was changed',
      }
    case 'enum':
      return { ...TEXT, choices: type.parts }
    case 'set':
      return { ...TEXT, remark: 'Sets are text with commas, and their members are not checked' }
    default:
      return keptAsText(type)
  }
}
