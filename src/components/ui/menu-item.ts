import type { Component } from 'vue'

interface MenuEntry {
  readonly label: string
  readonly icon?: Component
  readonly disabled?: boolean
}

export interface MenuAction extends MenuEntry {
  /** Shown beside the label, as in `Mod+C`. The menu does not bind them. */
  readonly keys?: string
  /** Makes it an item with a tick. */
  readonly checked?: boolean
  readonly danger?: boolean
  /** Runs once the menu has closed. A failure is reported. */
  run(): unknown
}

interface Submenu extends MenuEntry {
  readonly items: readonly MenuItem[]
}

export type MenuItem = MenuAction | Submenu | 'separator'
