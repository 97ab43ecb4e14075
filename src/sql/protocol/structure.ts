export type StructureService = object
