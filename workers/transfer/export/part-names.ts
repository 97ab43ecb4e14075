const LONGEST_SHEET = 31
/** At three bytes each, these stay within the 255 of most file systems. */
const LONGEST_FILE = 80
const DEVICE = /^(?:con|prn|aux|nul|(?:com|lpt)[\d¹²³])(?=$|[. ])/i

/** Spreadsheets, Windows and macOS all take such names for the same. */
function folded(name: string): string {
  return name.normalize('NFC').toUpperCase().toLowerCase()
}

function cut(name: string, length: number): string {
  return name
    .toWellFormed()
    .slice(0, length)
    .replace(/\p{Cs}$/u, '')
}

/** A name that needs no change keeps itself, whichever others come to look like it. */
function distinct(
  names: readonly string[],
  longest: number,
  allowed: (name: string) => string,
): string[] {
  const safe = (name: string, length = longest): string => allowed(cut(allowed(name), length))
  const taken = new Set<string>()
  const claim = (name: string): boolean => !taken.has(folded(name)) && !!taken.add(folded(name))
  const kept = names.map((name) => safe(name) === name && claim(name))
  return names.map((name, index) => {
    if (kept[index]) return name
    let free = safe(name)
    for (let count = 2; !claim(free); count++) {
      free = `${safe(name, longest - `_${count}`.length)}_${count}`
    }
    return free
  })
}

export function sheetNames(names: readonly string[]): string[] {
  return distinct(
    names,
    LONGEST_SHEET,
    (name) =>
      name
        .replace(/[\\/?*:[\]\p{Cc}\ufffe\uffff]/gu, ' ')
        .replace(/^[' ]+|[' ]+$/g, '')
        .replace(/^history$/i, '$&_') || 'Sheet1',
  )
}

/** Without their extension. None is a path, a hidden file or a device of Windows. */
export function fileNames(names: readonly string[]): string[] {
  return distinct(
    names,
    LONGEST_FILE,
    (name) =>
      name
        .trim()
        .replace(/[\\/:*?"<>|\p{Cc}\p{Bidi_Control}]|^\./gu, '_')
        .replace(DEVICE, '$&_') || 'table',
  )
}
