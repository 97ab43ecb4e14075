export const FORMS = [
  {
    value: 'spreadsheet',
    label: 'For spreadsheets',
    hint: 'Starts with a byte-order mark. Text that would run as a formula gets an apostrophe.',
  },
  {
    value: 'exact',
    label: 'Exact',
    hint: 'Every value as it is. Text is quoted, and nothing else.',
  },
] as const
