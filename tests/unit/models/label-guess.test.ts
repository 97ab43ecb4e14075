import { expect, it } from 'vitest'
import { guessLabelColumns } from '@/models/relations/label-guess'
import { openDesk } from './desk'

it.each([
  ['Album', 'Notes TEXT, Title TEXT', ['Title']],
  ['staff', 'title TEXT, last_name TEXT, first_name TEXT', ['first_name', 'last_name']],
  ['Suppliers', 'ContactName TEXT, CompanyName TEXT', ['CompanyName']],
  ['city', 'note TEXT, city TEXT', ['city']],
  ['Invoice', 'InvoiceDate DATETIME, BillingCity TEXT, BillingPostalCode TEXT', ['InvoiceDate']],
  ['reading', 'amount REAL', []],
])('labels a row of %s by what a person would call it', async (name, columns, expected) => {
  const desk = await openDesk(`CREATE TABLE ${name} (id INTEGER PRIMARY KEY, ${columns})`)
  const table = await desk.connection.table({ schema: 'main', name })
  expect(guessLabelColumns(table, ['id'])).toEqual(expected)
})
