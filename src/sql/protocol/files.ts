export type FilesService = object
