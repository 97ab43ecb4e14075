// Loaded before each test file of the long run, to count the cases that its properties try.
import { basename, dirname } from 'node:path'
import fc from 'fast-check'
import { afterAll, expect } from 'vitest'
import { countCases } from './case-counts'

let cases = 0
fc.installGlobalPlugin(fc.beforeEach(() => void cases++))

afterAll(() => {
  const folder = basename(dirname(expect.getState().testPath ?? ''))
  countCases(`Property tests in \`${folder}\``, cases)
})
