import type { FileFormat } from './file-format'

function afterComments({ source }: RegExp): RegExp {
  return new RegExp(`^${/(?:\s|--[^\n]*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*/.source}(?:${source})`, 'i')
}

const STATEMENT = afterComments(
  /pragma\s+\w|begin(?:\s+\w+)*\s*;|(?:create|drop)\s+(?:\w+\s+)?(?:table|view|index|trigger)\s|(?:insert|replace)\s+(?:or\s+\w+\s+)?into\s/,
)
const KEYWORD = afterComments(/begin\b|(?:create|drop) \w|insert or |select .*\bfrom\b/)

export const sql = {
  label: 'SQL',
  imports: {
    extensions: ['sql'],
    signature: {
      kind: 'text',
      label: 'SQLite',
      sure: STATEMENT,
      likely: (text: string) => KEYWORD.test(text),
    },
    description: 'SQL text',
    content: 'script',
  },
  exports: {
    insert: {
      label: 'INSERT statements',
      extension: 'sql',
      mediaType: 'application/sql',
      hint: 'One statement for each row.',
    },
  },
} as const satisfies FileFormat
