export interface Place {
  readonly file: string
  readonly line: number
  readonly column: number
}

/** Stands in a message for the field at fault, which is known only once its whole type is translated. */
export const FIELD = 'Type.field'

export interface Problem {
  readonly place: Place
  readonly message: string
}

/** Abandons one piece of work, such as an item or a constant. Its caller reports it and goes on. */
export class Refusal extends Error {
  constructor(
    readonly place: Place,
    message: string,
  ) {
    super(message)
  }
}

export function attempt<T>(work: () => T, otherwise: (problem: Problem) => T): T {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    return otherwise({ place: error.place, message: error.message })
  }
}
