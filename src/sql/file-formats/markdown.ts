import type { FileFormat } from './file-format'

export const markdown = {
  label: 'Markdown',
  exports: {
    markdown: {
      label: 'Markdown',
      extension: 'md',
      mediaType: 'text/markdown',
      hint: 'One table. NULL is an empty cell.',
    },
  },
} as const satisfies FileFormat
