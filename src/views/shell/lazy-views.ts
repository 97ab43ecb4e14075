import { defineAsyncComponent, type Component } from 'vue'
import type { Tab } from '@/stores/tab'
import ViewPlaceholder from './ViewPlaceholder.vue'

type Loader = () => Promise<{ default: Component }>

function lazyView(loader: Loader): Component {
  return defineAsyncComponent({
    loader,
    delay: 300,
    loadingComponent: ViewPlaceholder,
    errorComponent: ViewPlaceholder,
  })
}

const loadWorkspace: Loader = () => import('./WorkspaceView.vue')
const loadTableView: Loader = () => import('@/views/table/TableView.vue')

export const WorkspaceView = lazyView(loadWorkspace)

export const TAB_VIEWS: Readonly<Record<Tab['kind'], Component>> = {
  table: lazyView(loadTableView),
  query: lazyView(() => import('@/views/query/QueryView.vue')),
  search: lazyView(() => import('@/views/search/SearchView.vue')),
  diagram: lazyView(() => import('@/views/diagram/DiagramView.vue')),
  changes: lazyView(() => import('@/views/changes/ChangesView.vue')),
  maintenance: lazyView(() => import('@/views/maintenance/MaintenanceView.vue')),
}

/** Fetches what the first table needs while the user is still choosing a file. */
export async function preloadWorkspace(): Promise<void> {
  await Promise.all([loadWorkspace(), loadTableView()])
}
