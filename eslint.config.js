import js from '@eslint/js'
import vue from 'eslint-plugin-vue'
import globals from 'globals'
import ts from 'typescript-eslint'
import { importRules } from './scripts/lint/import-rules.js'

/** What each layer may import besides itself. */
const layers = {
  'src/sql': [],
  'src/client': ['sql'],
  'src/models': ['client', 'sql'],
  'src/composables': ['models', 'client', 'sql'],
  'src/stores': ['composables', 'models', 'client', 'sql'],
  'src/components': ['stores', 'composables', 'models', 'client', 'sql'],
  'src/views': ['components', 'stores', 'composables', 'models', 'client', 'sql'],
  workers: ['sql'],
}
const freeOfVue = ['src/sql', 'src/client', 'src/models', 'workers']
const layerNames = Object.keys(layers).map((folder) => folder.replace('src/', ''))

const ROUND_THE_STORE = 'Views read dirtiness, move, edit and submit through a table store.'
/** The models that change rows, or know what is pending. Only stores may reach them. */
const EDITING_MODELS =
  'models/(editing/|database/|master-detail/(detail-model|lineage)$|rows/(.+-model|shown-rows|row-presenter)$)'
const EDITING_MEMBERS = [
  "CallExpression > MemberExpression.callee[property.name='row']",
  "MemberExpression[property.name='changed'][object.name=/cell$/i]",
  "MemberExpression[property.name='changed'][object.property.name=/cell$/i]",
  "MemberExpression[property.name='changed'][object.object.property.name='cells']",
  "MemberExpression[property.name='target'][object.name='draft']",
  "MemberExpression[property.name='model'][object.callee.name='useDatabaseStore']",
  "VariableDeclarator[init.callee.name='useDatabaseStore'] Property[key.name='model']",
]
const SPELT_KEYS = {
  selector: 'Property[key.name="keys"] > Literal.value',
  message: 'Take keys from KEYS in shortcuts.ts, so that the sheet of keys lists them.',
}
const shownLayers = ['src/components', 'src/views']

function layerRule([folder, allowed]) {
  const banned = layerNames.filter((name) => !folder.endsWith(name) && !allowed.includes(name))
  const patterns = [
    {
      regex: `^(@/?|(\\.\\./)+(src/)?)(${banned.join('|')})/`,
      message: `${folder} may import only: ${allowed.join(', ') || 'itself'}.`,
    },
  ]
  if (freeOfVue.includes(folder)) {
    patterns.push({ regex: '^(vue|pinia|reka-ui|@vueuse)', message: `${folder} is free of Vue.` })
  }
  if (shownLayers.includes(folder)) {
    patterns.push(
      { regex: EDITING_MODELS, message: ROUND_THE_STORE },
      { regex: 'stores/(edit-units?|rows-place)$', message: ROUND_THE_STORE },
      { regex: 'stores/table$', importNames: ['openTable', 'OpenTable'], message: ROUND_THE_STORE },
    )
  }
  if (folder !== 'src/sql') {
    patterns.push({ regex: 'sql/build$', message: 'SQL text is built in src/sql alone.' })
  }
  return { files: [`${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } }
}

export default ts.config(
  { ignores: ['**/dist', 'bin', '**/.cache', 'test-results'] },
  js.configs.recommended,
  ts.configs.strict,
  vue.configs['flat/recommended'],
  vue.configs['no-layout-rules'],
  {
    languageOptions: {
      globals: { ...globals.browser, ...globals.node },
      parserOptions: { parser: ts.parser },
    },
    rules: {
      eqeqeq: 'error',
      'no-alert': 'error',
      'no-undef': 'off',
      'vue/no-v-html': 'error',
      'vue/require-default-prop': 'off',
      '@typescript-eslint/no-invalid-void-type': 'off',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreUsingDeclarations: true },
      ],
    },
  },
  {
    files: ['{src,workers,scripts}/**/*.{ts,vue}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { files: ['src/stores/**'], rules: { 'no-restricted-syntax': ['error', SPELT_KEYS] } },
  Object.entries(layers).map(layerRule),
  {
    files: shownLayers.map((folder) => `${folder}/**`),
    rules: Object.fromEntries(
      ['no-restricted-syntax', 'vue/no-restricted-syntax'].map((rule) => [
        rule,
        [
          'error',
          SPELT_KEYS,
          ...EDITING_MEMBERS.map((selector) => ({ selector, message: ROUND_THE_STORE })),
        ],
      ]),
    ),
  },
  importRules(import.meta.dirname),
)
