export type QueryService = object
