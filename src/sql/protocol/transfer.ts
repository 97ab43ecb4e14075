export type TransferService = object
