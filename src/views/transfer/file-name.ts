/** Without what file systems refuse. */
export function fileName(stem: string, extension: string): string {
  return `${
    stem
      .replace(/[\\/:*?"<>|\p{Cc}]/gu, '_')
      .slice(0, 120)
      .trim() || 'export'
  }.${extension}`
}
