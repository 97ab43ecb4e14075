import type { EditsService } from '@/sql/protocol/edits'
import type { Handlers } from '../connections/request'

export const handlers: Handlers<EditsService> = {}
