import './styles/tokens.css'
import './styles/base.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import App from './App.vue'
import { reportError } from './stores/notices'
import { isCancelled } from './sql/error'

function reportUncaught(error: unknown): void {
  reportError(error, 'Something went wrong')
}

// An event without an error is the browser's own remark, such as a deferred resize.
addEventListener('error', ({ error }) => error && reportUncaught(error))
addEventListener('unhandledrejection', (event) => {
  // Work that was cancelled on purpose often has nobody left waiting for it.
  if (isCancelled(event.reason)) event.preventDefault()
  else reportUncaught(event.reason)
})

const app = createApp(App).use(createPinia())
app.config.errorHandler = (error) => {
  if (!isCancelled(error)) window.reportError(error)
}
app.mount('#app')
