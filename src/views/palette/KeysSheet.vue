<script setup lang="ts">
import UiDialog from '@/components/ui/UiDialog.vue'
import { formatKeys } from '@/models/text/keys'

const emit = defineEmits<{ close: [] }>()

/** What each does, then its keys; alternatives are apart by a space. */
const SECTIONS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  Anywhere: {
    'Command palette': 'Mod+K',
    'Open a file': 'Mod+O',
    'Submit changes': 'Mod+S',
    'Export the database': 'Mod+Shift+S',
    'New query': 'Mod+E',
    'Search all tables': 'Mod+Shift+F',
    'Show or hide the sidebar': 'Mod+B',
    'Next or previous tab': 'Alt+PageDown Alt+PageUp',
    'Close the tab': 'Alt+W',
    'Go back': 'Alt+ArrowLeft',
    'This sheet': 'F1',
  },
  'In the schema tree': {
    'Move, or type a name': 'ArrowUp ArrowDown',
    'Fold, unfold': 'ArrowLeft ArrowRight',
    Open: 'Enter',
    'Open beside': 'Shift+Enter',
    'Menu of the object': 'Shift+F10',
  },
  'In a grid': {
    Move: 'ArrowLeft ArrowUp ArrowDown ArrowRight Tab',
    'Start or end of the row': 'Home End',
    'A screen up or down': 'PageUp PageDown',
    'First or last row': 'Mod+Home Mod+End',
    'Select while moving': 'Shift',
    'Go to a row': 'Mod+G',
    'Go to the parent row': 'Alt+Enter',
    'Search the rows': 'Mod+F',
    'Filter the column': 'Mod+Shift+L',
    Inspector: 'Alt+I',
    'Menu of the cell': 'Shift+F10',
    'Menu of the column': 'Alt+ArrowDown',
    'Leave the grid, one after the other': 'Escape Tab',
  },
  'Editing rows': {
    'Edit the cell, or just type': 'Enter F2',
    'Copy, paste': 'Mod+C Mod+V',
    'Undo, redo': 'Mod+Z Mod+Shift+Z',
    'Clear the cells': 'Delete',
    'Add a row': 'Mod+I',
    'Duplicate the rows': 'Mod+D',
    'Delete the rows': 'Mod+Backspace',
  },
  'In a cell’s editor': {
    'Keep the edit': 'Enter',
    'Abandon the edit': 'Escape',
    'Open the list or calendar': 'Alt+ArrowDown',
    'NULL, empty or default': 'Mod+.',
    'New line in text': 'Alt+Enter',
  },
  'In a form and master-detail': {
    'Next or previous record': 'Alt+J Alt+K',
    'New record': 'Alt+N',
    'Go to the master or the details': 'Alt+M Alt+L',
  },
  'In the SQL editor': {
    'Run the selection or statement': 'Mod+Enter',
    'Run all': 'Mod+Shift+Enter',
    'Query plan': 'Mod+Alt+Enter',
    'Suggest, take a suggestion': 'Ctrl+Space Tab',
    Format: 'Alt+Shift+F',
    'Next error': 'F8',
    'Find and replace': 'Mod+F',
    'Comment out': 'Mod+/',
  },
}
</script>

<template>
  <UiDialog title="Keyboard shortcuts" size="full" @close="emit('close')">
    <div class="sections" tabindex="0" role="group" aria-label="Shortcuts">
      <div v-for="(entries, heading) in SECTIONS" :key="heading">
        <h3>{{ heading }}</h3>
        <dl>
          <div v-for="(keys, action) in entries" :key="action">
            <dt>{{ action }}</dt>
            <dd>
              <kbd v-for="one in keys.split(' ')" :key="one">{{ formatKeys(one) }}</kbd>
            </dd>
          </div>
        </dl>
      </div>
    </div>
  </UiDialog>
</template>

<style scoped>
.sections {
  column-gap: var(--space-6);
  column-width: 300px;
  outline-offset: 3px;
}

.sections > div {
  padding-bottom: var(--space-4);
  break-inside: avoid;
}

h3 {
  margin-bottom: var(--space-1);
  padding-bottom: var(--space-1);
  border-bottom: 1px solid var(--border);
}

dl > div {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: var(--space-2);
  min-height: var(--control-height);
}

dd {
  display: flex;
  gap: var(--space-1);
}
</style>
