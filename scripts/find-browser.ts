import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const programFiles = [process.env.PROGRAMFILES, process.env.LOCALAPPDATA].filter(
  (folder) => folder !== undefined,
)

const browsers = {
  chromium: {
    setting: 'LITEDESK_CHROMIUM',
    commands: ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'],
    places: [
      '/opt/google/chrome/chrome',
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      ...programFiles.map((folder) => join(folder, 'Google/Chrome/Application/chrome.exe')),
    ],
  },
  firefox: {
    setting: 'LITEDESK_FIREFOX',
    commands: ['firefox-esr', 'firefox'],
    places: [
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      ...programFiles.map((folder) => join(folder, 'Mozilla Firefox/firefox.exe')),
    ],
  },
}

export function findOnPath(command: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter)
  return folders.map((folder) => join(folder, command)).find((path) => existsSync(path))
}

/** Looks at the browser's setting, then PATH, then the usual places. */
export function findBrowser(name: keyof typeof browsers): string | undefined {
  const { setting, commands, places } = browsers[name]
  const chosen = process.env[setting]
  if (chosen) {
    if (!existsSync(chosen)) throw new Error(`${setting} names ${chosen}, which does not exist.`)
    return chosen
  }
  return commands.map(findOnPath).find(Boolean) ?? places.find((path) => existsSync(path))
}

/**
 * How tests and the benchmark start Chromium. Its address bar's pop-ups are pages of their own, which
 * take a second of CPU for each window. This switch replaces Playwright's, so it repeats from that
 * the features that would hold back input or reach for the network.
 */
export function chromiumOptions(): { executablePath: string | undefined; args: string[] } {
  const unwanted = [
    ...['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'WebUIOmniboxFullPopup', 'AimEnabled'],
    ...['PaintHolding', 'AvoidUnnecessaryBeforeUnloadCheckSync', 'DestroyProfileOnBrowserClose'],
    ...['HttpsUpgrades', 'MediaRouter', 'LensOverlay', 'OptimizationHints', 'PreconnectToSearch'],
    'NetworkTimeServiceQuerying',
  ]
  return { executablePath: findBrowser('chromium'), args: [`--disable-features=${unwanted}`] }
}
