import type { QueryService } from '@/sql/protocol/query'
import type { Handlers } from '../connections/request'

export const handlers: Handlers<QueryService> = {}
