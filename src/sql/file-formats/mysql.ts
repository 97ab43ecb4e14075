import type { FileFormat } from './file-format'

const START =
  /^\s*(?:\/\*M?!\d|-- (?:MySQL dump|MariaDB dump|phpMyAdmin SQL)|SET NAMES |LOCK TABLES )/

export const mysql = {
  label: 'MySQL',
  commonName: 'SQL',
  imports: {
    extensions: ['sql', 'mysql'],
    signature: {
      kind: 'text',
      label: 'MySQL or MariaDB',
      sure: START,
      likely: (text: string) => START.test(text),
    },
    description: 'a MySQL or MariaDB dump',
    content: 'script',
  },
  exports: {},
} as const satisfies FileFormat
