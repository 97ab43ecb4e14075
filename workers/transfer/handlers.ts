import type { TransferService } from '@/sql/protocol/transfer'
import type { Handlers } from '../connections/request'

export const handlers: Handlers<TransferService> = {}
