import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { ESLint } from 'eslint'
import vue from 'eslint-plugin-vue'
import ts from 'typescript-eslint'
import { expect, it } from 'vitest'
import { importRules } from '../../../scripts/lint/import-rules.js'
import { scratchPath } from '../../support/scratch'

/** Each problem as `file:line rule`. */
async function lint(files: Record<string, string>): Promise<string[]> {
  const root = scratchPath('project')
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), text)
  }
  const parsers = { languageOptions: { parserOptions: { parser: ts.parser } } }
  const overrideConfig = [ts.configs.base, ...vue.configs['flat/base'], parsers, importRules(root)]
  const eslint = new ESLint({ cwd: root, overrideConfigFile: true, overrideConfig })
  return (await eslint.lintFiles('.'))
    .flatMap(({ filePath, messages }) =>
      messages.map(({ line, ruleId }) => `${relative(root, filePath)}:${line} ${ruleId}`),
    )
    .sort()
}

const component = (script: string, rest = '') =>
  `<script setup lang="ts" generic="T extends Set<string>">\n${script}\n</script>\n${rest}`

it('lets only the shell import another view, however the import is written', async () => {
  const problems = await lint({
    'src/views/a/shared.ts': 'export type Shared = 1',
    'src/views/a/sheet.css': '',
    'src/views/a/parts/own.ts': "import '../shared'",
    'src/views/shell/frame.ts': "import '@/views/a/shared'",
    'src/views/b/alias.ts': "import type { Shared } from '@/views/a/shared'",
    'src/views/b/upward.ts': "export * from '../shell/frame'",
    'src/views/b/Lazy.vue': component("const load = () => import('../a/shared')"),
    'src/views/b/Styled.vue': component('', '<style src="../a/sheet.css"></style>'),
    'src/views/b/comment.ts': "// import '../a/shared'",
  })
  expect(problems).toEqual([
    'src/views/b/Lazy.vue:2 imports/no-sibling-view',
    'src/views/b/Styled.vue:4 imports/no-sibling-view',
    'src/views/b/alias.ts:1 imports/no-sibling-view',
    'src/views/b/upward.ts:1 imports/no-sibling-view',
  ])
})

it('finds a cycle through types and components, and blames only the imports on it', async () => {
  const problems = await lint({
    'src/leaf.ts': '',
    'src/entry.ts': "import './first'\nimport './leaf'",
    'src/first.ts': "import './leaf'\nimport './Second.vue'\nexport type First = 1",
    'src/Second.vue': component("import '@workers/third'"),
    'workers/third.ts': "import type { First } from '@/first'",
  })
  expect(problems).toEqual([
    'src/Second.vue:2 imports/no-cycle',
    'src/first.ts:2 imports/no-cycle',
    'workers/third.ts:1 imports/no-cycle',
  ])
})

const project = new ESLint({ cwd: join(import.meta.dirname, '../../..') })

/** What the project's own rules on layers say of this text, were it at `filePath`. */
async function refusals(filePath: string, text: string): Promise<string[]> {
  const [{ messages }] = await project.lintText(text, { filePath })
  return messages
    .filter(({ fatal, ruleId }) => fatal || ruleId.includes('no-restricted-'))
    .map(({ message }) => message)
}

const ROUND_THE_STORE = [expect.stringContaining('through a table store')]

it.each([
  "import { TableEditor } from '@/models/editing/table-editor'",
  "import type { DatabaseModel } from '../../models/database/database-model'",
  "import { RecordModel } from '@/models/rows/record-model'",
  "import { DetailModel } from '@/models/master-detail/detail-model'",
  "import { useEditUnitsStore } from '@/stores/edit-units'",
  "import { openTable } from '@/stores/table'",
  'table.model.row(0)',
  'const dirty = cell.changed',
  'draft.target.set(1)',
  'useDatabaseStore(connection).model',
  'const { model } = useDatabaseStore(connection)',
])('leaves to stores alone: %s', async (line) => {
  expect(await refusals('src/views/a/ViewA.vue', component(line))).toEqual(ROUND_THE_STORE)
  expect(await refusals('src/components/a/part.ts', line)).toEqual(ROUND_THE_STORE)
  expect(await refusals('src/stores/part.ts', line)).toEqual([])
})

it('holds a template to the table store too, and lets through what uses it', async () => {
  const showing = (value: string) =>
    component(
      "import type { TableStore } from '@/stores/table'",
      `<template><p>{{ ${value} }}</p></template>`,
    )
  const file = 'src/components/a/PartA.vue'
  expect(await refusals(file, showing('table.model.row(0)'))).toEqual(ROUND_THE_STORE)
  expect(await refusals(file, showing('table.isCellDirty(table.current.row, 0)'))).toEqual([])
})

it.each(['views/a', 'components/a', 'stores'])(
  'refuses keys that are spelt out in %s',
  async (folder) => {
    expect(
      await refusals(`src/${folder}/part.ts`, "useCommands(() => [{ keys: 'Mod+Q' }])"),
    ).toEqual([expect.stringContaining('Take keys from KEYS')])
  },
)
