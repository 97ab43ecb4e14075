import { shallowRef } from 'vue'

/** The page's one file input, which `FileIntake` mounts. */
export const fileInput = shallowRef<HTMLInputElement>()

/**
 * The input is the way in, not `showOpenFilePicker`: Chromium's picker refuses the folders in which
 * browsers and other programs keep their databases.
 */
export function chooseFiles(): void {
  fileInput.value?.click()
}
