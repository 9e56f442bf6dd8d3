// Choosing a union's member may mean looking at all of a value, and each union inside it would then look again.
// So what was found is kept until the outermost of them is done, and no longer: values change between calls.

export const choices: { depth: number; fits: Map<unknown, Map<unknown, unknown>> | undefined } = {
  depth: 0,
  fits: undefined,
}

/** Gives what `leaveChoice` takes. */
export function enterChoice(): number {
  return choices.depth++
}

/** Sets the depth rather than counting down, since an inner call may have had no stack left to get here. */
export function leaveChoice(outer: number): void {
  choices.depth = outer
  if (outer === 0) choices.fits = undefined
}
