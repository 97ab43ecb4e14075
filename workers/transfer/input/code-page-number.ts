const NAMED: Readonly<Record<number, string>> = {
  367: 'windows-1252',
  437: 'ibm437',
  850: 'ibm850',
  866: 'ibm866',
  874: 'windows-874',
  932: 'shift_jis',
  936: 'gb18030',
  949: 'euc-kr',
  950: 'big5',
  10000: 'macintosh',
  10007: 'x-mac-cyrillic',
  32768: 'macintosh',
  32769: 'windows-1252',
  65001: 'utf-8',
}

/** The encoding that a Microsoft file means by the number of a code page. */
export function codePageEncoding(number: number): string {
  const encoding = number >= 1250 && number <= 1258 ? `windows-${number}` : NAMED[number]
  if (encoding) return encoding
  throw new Error(`The file’s text is in code page ${number}, which Litedesk cannot read.`)
}
