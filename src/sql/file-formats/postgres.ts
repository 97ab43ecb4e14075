import type { FileFormat } from './file-format'

const START = /^\s*(?:--\s+-- PostgreSQL database|SET statement_timeout|COPY .+ FROM stdin;)/

export const postgres = {
  label: 'PostgreSQL',
  commonName: 'SQL',
  imports: {
    extensions: ['sql', 'pgsql', 'dump'],
    signature: {
      kind: 'text',
      label: 'PostgreSQL',
      sure: START,
      likely: (text: string) => START.test(text),
    },
    description: 'a PostgreSQL dump',
    content: 'script',
  },
  exports: {},
} as const satisfies FileFormat
