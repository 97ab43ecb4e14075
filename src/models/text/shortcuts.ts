/** Keys by the name under which a command takes them, or a list of those that a widget reads. */
type Shortcut = Readonly<Record<string, string>> | readonly string[]

/**
 * Every shortcut, by where it works and what it does. Commands take their keys from here, and the
 * sheet of keys shows it whole, since a view's commands exist only while the view is on screen.
 */
export const SHORTCUTS = {
  Anywhere: {
    'Command palette': { palette: 'Mod+K' },
    'Open a file': { openFile: 'Mod+O' },
    'Paste as a new table, outside a grid or field': ['Mod+V'],
    'Submit changes': { submit: 'Mod+S' },
    'Export the database': { exportDatabase: 'Mod+Shift+S' },
    'New query': { newQuery: 'Mod+E' },
    'Search all tables': { searchTables: 'Mod+Shift+F' },
    'Show or hide the sidebar': { sidebar: 'Mod+B' },
    'Next or previous tab': { nextTab: 'Alt+PageDown', previousTab: 'Alt+PageUp' },
    'Close the tab': { closeTab: 'Alt+W' },
    'Go back': { back: 'Alt+ArrowLeft' },
    'This sheet': { shortcuts: 'F1' },
  },
  'In the schema tree': {
    'Move, or type a name': ['ArrowUp', 'ArrowDown'],
    'Fold, unfold': ['ArrowLeft', 'ArrowRight'],
    Open: ['Enter'],
    'Open beside': { openBeside: 'Shift+Enter' },
    'Menu of the object': ['Shift+F10'],
  },
  'In a grid': {
    Move: ['ArrowLeft', 'ArrowUp', 'ArrowDown', 'ArrowRight', 'Tab'],
    'Start or end of the row': ['Home', 'End'],
    'A screen up or down': ['PageUp', 'PageDown'],
    'First or last row': ['Mod+Home', 'Mod+End'],
    'Select while moving': ['Shift'],
    'Select all': { selectAll: 'Mod+A' },
    'Select the row, the column': { selectRow: 'Shift+Space', selectColumn: 'Mod+Space' },
    'Go to a row': { goToRow: 'Mod+G' },
    'Go to the parent row': { goToParent: 'Alt+Enter' },
    'Search the rows': { searchRows: 'Mod+F' },
    'Filter the column': { filterColumn: 'Mod+Shift+L' },
    Inspector: { inspector: 'Alt+I' },
    'Menu of the cell': { cellMenu: 'Shift+F10' },
    'Menu of the column': { columnMenu: 'Alt+ArrowDown' },
    'Narrow or widen the column': {
      narrowColumn: 'Alt+Shift+ArrowLeft',
      widenColumn: 'Alt+Shift+ArrowRight',
    },
    'Leave the grid, one after the other': ['Escape', 'Tab'],
  },
  'Editing rows': {
    'Edit the cell, or just type': { editCell: 'Enter', editCellToo: 'F2' },
    'Copy, paste': { copy: 'Mod+C', paste: 'Mod+V' },
    'Cut, to move whole rows': ['Mod+X'],
    'Undo, redo': { undo: 'Mod+Z', redo: 'Mod+Shift+Z' },
    'Clear the cells': { clearCells: 'Delete' },
    'Add a row': { addRow: 'Mod+I' },
    'Duplicate the rows': { duplicateRows: 'Mod+D' },
    'Delete the rows': { deleteRows: 'Mod+Backspace' },
  },
  'In a cell’s editor': {
    'Keep the edit': ['Enter'],
    'Abandon the edit': ['Escape'],
    'Open the list or calendar': ['Alt+ArrowDown'],
    'NULL, empty or default': { specialValues: 'Mod+.' },
    'New line in text': ['Alt+Enter'],
  },
  'In a form and master-detail': {
    'Next or previous record': { nextRecord: 'Alt+J', previousRecord: 'Alt+K' },
    'New record': { newRecord: 'Alt+N' },
    'Go to the master or the details': { goToMaster: 'Alt+M', goToDetails: 'Alt+L' },
  },
  'In the SQL editor': {
    'Run the selection or statement': { run: 'Mod+Enter' },
    'Run all': { runAll: 'Mod+Shift+Enter' },
    'Query plan': { explain: 'Mod+Alt+Enter' },
    'Save the query': { saveQuery: 'Mod+S' },
    'Suggest, take a suggestion': ['Ctrl+Space', 'Tab'],
    Format: { formatSql: 'Alt+Shift+F' },
    'Next error': ['F8'],
    'Find and replace': ['Mod+F'],
    'Comment out': ['Mod+/'],
  },
} as const satisfies Record<string, Record<string, Shortcut>>

type ValueOfEach<Union> = Union extends unknown ? Union[keyof Union] : never
type NameOfEach<Union> = Union extends readonly string[] ? never : keyof Union
type ShortcutName = NameOfEach<ValueOfEach<ValueOfEach<typeof SHORTCUTS>>>

/** As in `{ label: 'Submit', keys: KEYS.submit }`. */
export const KEYS = Object.fromEntries(
  Object.values(SHORTCUTS)
    .flatMap((section) => Object.values<Shortcut>(section))
    .flatMap((shortcut) => (Array.isArray(shortcut) ? [] : Object.entries(shortcut))),
) as Readonly<Record<ShortcutName, string>>
