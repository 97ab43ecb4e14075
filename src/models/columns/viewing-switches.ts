import { Observable } from '@/client/observable'
import type { Viewing } from '@/sql/column-formats/column-format'

/** How the user wants to see all values. */
export class ViewingSwitches extends Observable {
  viewing: Viewing = { localTime: false, storedValues: false }

  view(viewing: Viewing): void {
    this.viewing = viewing
    this.notify()
  }
}
