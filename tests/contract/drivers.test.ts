import { afterAll, beforeAll, describe, it } from 'vitest'
import { readStored, TestEngine } from '../support/engine'
import { SCRIPT } from './reading'
import { SETTINGS, Subject, type Platform } from './rig'
import { clausesFor } from './suite'

const engine = new TestEngine()
const platform: Platform = {
  open: (id, options) => engine.open(id, options),
  readFile: async (path) => new Blob([await readStored(engine.store, path)]),
}

describe.each(SETTINGS)('$driver, $storage', (setting) => {
  let subject: Subject
  beforeAll(async () => {
    subject = await Subject.create(platform, setting, SCRIPT)
  })
  afterAll(() => subject.connection.close())
  for (const [name, clause] of Object.entries(clausesFor(setting))) it(name, () => clause(subject))
})
