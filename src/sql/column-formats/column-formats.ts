import { blob } from './blobs/blob'
import { float32 } from './blobs/float32'
import { guid, uuid } from './blobs/uuid'
import { choice } from './choice'
import {
  isDoubt,
  type ColumnFormat,
  type FormatBehaviour,
  type FormatDefinition,
  type FormatSpec,
} from './column-format'
import { flag } from './flag'
import { geometry } from './geometry'
import { json, jsonb } from './json'
import { bytes } from './numbers/bytes'
import { currency } from './numbers/currency'
import { duration } from './numbers/duration'
import { fixed } from './numbers/fixed'
import { hex } from './numbers/hex'
import { number } from './numbers/number'
import { percent } from './numbers/percent'
import { quoted } from './parse-input'
import { text } from './text'
import { CLOCKS } from './times/clocks'
import { iso } from './times/iso'

/**
 * Every column format, by the name under which it is stored. Where two are detected with the same
 * confidence, the first is taken.
 */
export const COLUMN_FORMATS: Readonly<Record<string, FormatDefinition>> = {
  geometry,
  flag,
  choice,
  iso,
  ...CLOCKS,
  guid,
  uuid,
  jsonb,
  json,
  float32,
  blob,
  number,
  fixed,
  currency,
  percent,
  bytes,
  duration,
  hex,
  text,
}

export function definitionOf(name: string): FormatDefinition {
  const definition = COLUMN_FORMATS[name]
  if (!definition) throw new Error(`There is no column format named ${name}.`)
  return definition
}

/** A column that may hold times stays raw, and a date that is typed into it is a question. */
function undecided(raw: FormatBehaviour, spec: FormatSpec): FormatBehaviour {
  const offered = (spec.offers ?? []).map((name) => ({
    way: `As ${definitionOf(name).title}`,
    format: formatOf({ ...spec, name, offers: undefined }),
  }))
  return {
    ...raw,
    label: 'a time?',
    isUndecided: true,
    among: undefined,
    parse(typed, like) {
      const plain = raw.parse?.(typed, like) ?? typed
      if (typeof plain !== 'string' && !isDoubt(plain)) return plain
      const readings = offered.flatMap(({ way, format }) => {
        const value = format.parse?.(typed, like) ?? null
        return isDoubt(value) ? [] : [{ way, value }]
      })
      if (readings.length === 0) return plain
      const reason = `It is not clear how this column stores a date such as ${quoted(typed)}.`
      const asText = isDoubt(plain) ? plain.readings : [{ way: 'Keep as text', value: typed }]
      return { reason, readings: [...readings, ...asText] }
    },
  }
}

/** What is left of a format when stored values are shown. */
function asStored(spec: FormatSpec): FormatBehaviour {
  const definition = definitionOf(spec.name)
  // Such text is shown as it is stored anyway, once it is not put into local time.
  if (definition.showsStored || definition === iso)
    return definition.create({ ...spec, localTime: false })
  const holdsNumbers = definition.family === 'Numbers' || definition.family === 'Times'
  const plain = holdsNumbers && spec.affinity !== 'text' ? number : text
  return plain.create({ ...spec, example: undefined })
}

export function formatOf(spec: FormatSpec): ColumnFormat {
  if (spec.storedValues) return { ...asStored(spec), spec }
  const definition = definitionOf(spec.name)
  const behaviour = definition.create({ ...definition.options, ...spec })
  return { ...(spec.offers?.length ? undecided(behaviour, spec) : behaviour), spec }
}
