import { shallowReactive } from 'vue'
import { defineDatabaseStore } from './database'

/** The folds of a database's tree, which outlast the sidebar and a switch of database. */
export const useSchemaFoldsStore = defineDatabaseStore('schema folds', () => ({
  /** By the id of a row: whether the user left it unfolded. */
  folds: shallowReactive(new Map<string, boolean>()),
}))
