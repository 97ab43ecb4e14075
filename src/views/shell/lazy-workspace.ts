import { lazyView, type ViewLoader } from './lazy-view'

const loadWorkspace: ViewLoader = () => import('./WorkspaceView.vue')

export const WorkspaceView = lazyView(loadWorkspace)

/** Fetches what the first table needs while the user is still choosing a file. */
export async function preloadWorkspace(): Promise<void> {
  await Promise.all([loadWorkspace(), import('./TableTab.vue')])
}
