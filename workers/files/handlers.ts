import type { FilesService } from '@/sql/protocol/files'
import type { Handlers } from '../connections/request'

export const handlers: Handlers<FilesService> = {}
