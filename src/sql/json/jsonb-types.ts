/**
 * The types of JSONB's elements, in the low half of an element's first byte. The high half is the
 * size of what follows, or from 12 up says that 1, 2, 4 or 8 bytes give it. A 5 stands for JSON5.
 */
export const JSONB = {
  null: 0,
  true: 1,
  false: 2,
  int: 3,
  int5: 4,
  float: 5,
  float5: 6,
  text: 7,
  textJ: 8,
  text5: 9,
  textRaw: 10,
  array: 11,
  object: 12,
} as const

export const FIRST_LONG_SIZE = 12
