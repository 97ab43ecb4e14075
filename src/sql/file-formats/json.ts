import type { FileFormat } from './file-format'

export const json = {
  label: 'JSON',
  imports: {
    extensions: ['json', 'jsonl', 'ndjson', 'geojson'],
    signature: {
      kind: 'text',
      label: 'JSON or JSON Lines',
      sure: /^\s*(?:\[\s*[[{]|\{\s*")/,
      likely: (text: string) => /^\s*[[{]/.test(text),
    },
    description: 'JSON text',
    content: 'records',
  },
  exports: {
    json: {
      label: 'JSON',
      extension: 'json',
      mediaType: 'application/json',
      hint: 'One array, with an object for each row.',
    },
    jsonl: {
      label: 'JSON Lines',
      extension: 'jsonl',
      mediaType: 'application/jsonl',
      hint: 'One object on each line.',
    },
  },
} as const satisfies FileFormat
