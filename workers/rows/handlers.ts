import type { RowsService } from '@/sql/protocol/rows'
import type { Handlers } from '../connections/request'

export const handlers: Handlers<RowsService> = {}
