/** When changes are written: on submit, on leaving a changed row, or on leaving a changed cell. */
export type Strategy = 'submit' | 'row' | 'field'
