import {
  Copy,
  FilePlus,
  FolderOpen,
  Info,
  Link,
  Pencil,
  Save,
  Trash2,
  Unlink,
  X,
} from '@lucide/vue'
import { saveOverRefusal } from '@/client/registry/disk-file'
import type { OpenDatabase } from '@/client/registry/open-database'
import type { Registry } from '@/client/registry/registry'
import { canPickSaveFile } from '@/client/save-file'
import type { MenuAction } from '@/components/ui/menu-item'
import { KEYS } from '@/models/text/shortcuts'
import { traitsOf } from '@/sql/drivers'
import { useConnectionsStore } from '@/stores/connections'
import { createNew, onDatabase } from '@/stores/load-connection-actions'
import { chooseFiles } from '@/stores/choose-files'
import { onDisk } from './load-disk-actions'

export function mainWaysIn(registry: Registry): MenuAction[] {
  return [
    { label: 'Open database file…', icon: FolderOpen, keys: KEYS.openFile, run: chooseFiles },
    { label: 'New database…', icon: FilePlus, run: () => createNew(registry) },
  ]
}

export function otherWaysIn(registry: Registry): MenuAction[] {
  const failed = 'Could not open the file'
  const forSaving = {
    label: 'Open a file to save back to…',
    run: () => onDisk(failed, (actions) => actions.openForSaving()),
  }
  return [
    ...('showOpenFilePicker' in window ? [forSaving] : []),
    {
      label: 'Open a file read-only, without a copy…',
      run: () => onDisk(failed, (actions) => actions.openReadOnly()),
    },
    {
      label: 'New temporary database',
      run: () =>
        onDatabase('Could not create the database', (actions) => actions.createTemporary(registry)),
    },
  ]
}

export function saveActions(database: OpenDatabase): MenuAction[] {
  if (!canPickSaveFile() || database.status.dropped) return []
  const failed = `Could not save ${database.entry.name}`
  const saveOver = {
    label: 'Save over the original',
    icon: Save,
    run: () => onDisk(failed, (actions) => actions.saveOverOriginal(database)),
  }
  return [
    ...(saveOverRefusal(database) ? [] : [saveOver]),
    { label: 'Save as…', run: () => onDisk(failed, (actions) => actions.saveAs(database)) },
  ]
}

export function attachActions(registry: Registry, database: OpenDatabase): MenuAction[] {
  const { attached, driver } = database.connection.state
  const candidates = registry.open.filter(
    ({ id, connection }) =>
      id !== database.id &&
      traitsOf(driver).attach &&
      traitsOf(connection.state.driver).attach &&
      !attached.some((other) => other.connection === id),
  )
  return [
    ...candidates.map((other) => ({
      label: `Attach ${other.entry.name}…`,
      icon: Link,
      run: () =>
        onDatabase(`Could not attach ${other.entry.name}`, ({ attach }) => attach(database, other)),
    })),
    ...attached.map(({ schema }) => ({
      label: `Detach ${schema}`,
      icon: Unlink,
      run: () => onDatabase(`Could not detach ${schema}`, ({ detach }) => detach(database, schema)),
    })),
  ]
}

export function ownActions(registry: Registry, database: OpenDatabase): MenuAction[] {
  const { id, name } = database.entry
  const action = (verb: 'rename' | 'duplicate' | 'close') => () =>
    onDatabase(`Could not ${verb} ${name}`, (actions) => actions[verb](registry, database))
  return [
    {
      label: 'Connection details',
      icon: Info,
      run: () => (useConnectionsStore().panelShown = true),
    },
    { label: 'Rename database…', icon: Pencil, run: action('rename') },
    { label: 'Duplicate database…', icon: Copy, run: action('duplicate') },
    { label: 'Close database', icon: X, run: action('close') },
    {
      label: 'Remove from this browser…',
      icon: Trash2,
      danger: true,
      run: () => onDatabase(`Could not remove ${name}`, ({ remove }) => remove(registry, id)),
    },
  ]
}
