import { keptAsText, sized, TEXT, type ColumnType, type TypeSyntax } from '../column-type'

const INTEGERS = new Map(
  Object.entries({
    smallint: 'SMALLINT',
    int2: 'SMALLINT',
    smallserial: 'SMALLINT',
    integer: 'INTEGER',
    int: 'INTEGER',
    int4: 'INTEGER',
    serial: 'INTEGER',
    oid: 'INTEGER',
    bigint: 'BIGINT',
    int8: 'BIGINT',
    bigserial: 'BIGINT',
  }),
)

export function columnType(type: TypeSyntax): ColumnType {
  const { name } = type
  if (type.array) return { ...TEXT, remark: 'Arrays are text, such as {1,2}' }
  const integer = INTEGERS.get(name)
  if (integer) return { declared: integer, kind: 'exact', serial: name.endsWith('serial') }
  switch (name) {
    case 'numeric':
    case 'decimal':
      return { declared: sized('numeric', type), kind: 'exact' }
    case 'real':
    case 'float':
    case 'float4':
    case 'float8':
    case 'double precision':
      return { declared: 'REAL', kind: 'real' }
    case 'character varying':
    case 'varchar':
      return { declared: sized('varchar', type), kind: 'text' }
    case 'character':
    case 'char':
    case 'bpchar':
      return { declared: sized('char', type), kind: 'text' }
    case 'text':
    case 'name':
    case 'json':
    case 'jsonb':
    case 'uuid':
    case 'xml':
      return TEXT
    case 'boolean':
    case 'bool':
      return { declared: 'BOOLEAN', kind: 'boolean', remark: 'Booleans are 1 and 0' }
    case 'bytea':
      return { declared: 'BLOB', kind: 'binary', remark: 'Values of the type bytea are blobs' }
    case 'bit':
    case 'bit varying':
    case 'varbit':
      return { ...TEXT, remark: 'Bit strings are text, such as 0101' }
    case 'date':
      return { declared: 'DATE', kind: 'time' }
    case 'time':
    case 'time without time zone':
      return { declared: 'TIME', kind: 'time' }
    case 'timestamp':
    case 'timestamp without time zone':
      return { declared: 'TIMESTAMP', kind: 'time' }
    case 'timetz':
    case 'time with time zone':
      return { declared: 'TIME', kind: 'zoned time' }
    case 'timestamptz':
    case 'timestamp with time zone':
      return { declared: 'TIMESTAMP', kind: 'zoned time' }
    default:
      return keptAsText(type)
  }
}
