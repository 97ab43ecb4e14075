import type { StructureService } from '@/sql/protocol/structure'
import type { Handlers } from '../connections/request'

export const handlers: Handlers<StructureService> = {}
