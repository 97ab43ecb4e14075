interface NoticeAction {
  readonly label: string
  run(): unknown
}

/** Something the user should know for as long as it is so. */
export interface StandingNotice {
  readonly text: string
  /** Makes it an error, under this heading. */
  readonly failure?: string
  readonly actions?: readonly NoticeAction[]
}
