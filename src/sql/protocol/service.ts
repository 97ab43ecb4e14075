/** How far a request has got. */
export interface Progress {
  readonly done: number
  /** Left out where it is not known. */
  readonly total?: number
  readonly unit: 'bytes' | 'rows' | 'steps'
  /** What is under way, such as a table's name. */
  readonly label?: string
}

// A service is an interface whose methods are named `service.action`, and take one plain input.
export type Input<Method> = Method extends (input: infer Type) => unknown ? Type : never
export type Output<Method> = Method extends (input: never) => infer Type ? Type : never
