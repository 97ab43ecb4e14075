import type { ConnectionService } from './connection'
import type { EditsService } from './edits'
import type { FilesService } from './files'
import type { QueryService } from './query'
import type { RelationsService } from './relations'
import type { RowsService } from './rows'
import type { StructureService } from './structure'
import type { TransferService } from './transfer'

/** Everything that the page can ask of a connection. */
export interface Requests
  extends
    ConnectionService,
    FilesService,
    RowsService,
    RelationsService,
    EditsService,
    QueryService,
    TransferService,
    StructureService {}
