import { selectDefault } from '@/sql/design/probes'
import { ANALYZE } from '@/sql/maintenance/statements'
import type { StructureService } from '@/sql/protocol/structure'
import type { Handlers } from '../connections/request'
import { compare } from './compare/compare'
import { Comparisons } from './compare/comparisons'
import { previewScript, saveScript } from './compare/read-script'
import { apply } from './design/apply'
import { review } from './design/review'
import {
  checkIntegrity,
  checkKeys,
  measureSpace,
  readPragmas,
  setPragma,
  vacuum,
} from './maintenance'
import { readOrphans } from './offenders'

export const handlers: Handlers<StructureService> = {
  'structure.review': (change, { connection }) => review(connection, change),
  'structure.apply': apply,
  'structure.tryDefault': (expression, { connection }) =>
    connection.first(selectDefault(expression))?.[0] ?? null,

  async 'structure.storedSize'(path, { store }) {
    if (!(await store.exists(path))) return undefined
    const file = await store.open(path)
    using _open = { [Symbol.dispose]: () => file.close() }
    return file.getSize()
  },
  'structure.compare': compare,
  'structure.differences': ({ comparison, ...page }, { connection }) =>
    connection.resource(Comparisons).get(comparison).page(page),
  'structure.script': ({ comparison, maxLength }, { connection }) =>
    previewScript(connection.resource(Comparisons).get(comparison), maxLength),
  'structure.saveScript': ({ comparison, target }, context) =>
    saveScript(context.connection.resource(Comparisons).get(comparison), target, context),
  'structure.dropComparison': (id, { connection }) => connection.resource(Comparisons).drop(id),

  'structure.checkIntegrity': ({ quick }, context) => checkIntegrity(quick, context),
  'structure.checkKeys': (_, context) => checkKeys(context),
  'structure.violations': ({ key, ...page }, { connection }) => readOrphans(connection, key, page),
  'structure.space': measureSpace,
  'structure.vacuum': (_, { connection }) => vacuum(connection),
  'structure.analyze': (_, { connection }) => void connection.run(ANALYZE),
  'structure.pragmas': (_, { connection }) => readPragmas(connection),
  'structure.setPragma': ({ name, value }, { connection }) => setPragma(connection, name, value),
}
