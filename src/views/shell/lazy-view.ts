import { defineAsyncComponent, type Component } from 'vue'
import ViewPlaceholder from './ViewPlaceholder.vue'

export type ViewLoader = () => Promise<{ default: Component }>

/** A view that is fetched when it is first shown, with a placeholder for a wait or a failure. */
export function lazyView(loader: ViewLoader): Component {
  return defineAsyncComponent({
    loader,
    delay: 300,
    loadingComponent: ViewPlaceholder,
    errorComponent: ViewPlaceholder,
  })
}
