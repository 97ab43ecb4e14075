interface FileChoice {
  readonly multiple?: boolean
  /** Extensions, such as `.sql,.txt`. Without it, any file. */
  readonly accept?: string
}

/**
 * The files that the user picks, and none if they back out. It uses an input, since Chromium's
 * `showOpenFilePicker` refuses the folders in which browsers and other programs keep databases.
 */
export function pickFiles(choice: FileChoice = {}): Promise<File[]> {
  const input = document.createElement('input')
  Object.assign(input, { type: 'file', hidden: true }, choice)
  // In the page, so that it cannot be collected while its picker is open.
  document.body.append(input)
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => {
      input.remove()
      resolve(Array.from(input.files ?? []))
    }
    input.click()
  })
}
