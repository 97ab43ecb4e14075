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
  if (folder !== 'src/sql') {
    patterns.push({ regex: 'sql/build$', message: 'SQL text is built in src/sql alone.' })
  }
  return { files: [`${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } }
}

/** Files that still break the import rules. Take each out as it is fixed, and add none. */
const temporaryImportExceptions = {
  'imports/no-sibling-view': [
    'src/views/{form,master-detail,table}/**',
    'src/views/query/{OutputPane,ResultPane}.vue',
  ],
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
  Object.entries(layers).map(layerRule),
  importRules(import.meta.dirname),
  Object.entries(temporaryImportExceptions).map(([rule, files]) => ({
    files,
    rules: { [rule]: 'off' },
  })),
)
