// Choosing a union's member may mean looking at all of a value, and each union inside it would then look again.
// So what was found is kept until the outermost of them is done, and no longer: values change between calls.

export const choices: { depth: number; fits: Map<unknown, Map<unknown, number>> | undefined } = {
  depth: 0,
  fits: undefined,
}

export function enterChoice(): void {
  choices.depth++
}

export function leaveChoice(): void {
  if (--choices.depth === 0) choices.fits = undefined
}
