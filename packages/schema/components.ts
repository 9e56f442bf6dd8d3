import { childrenOf, type Type } from './model.js'

/**
 * The groups of mutually recursive types below `root`, each after the groups it refers to (Tarjan's
 * algorithm, with its own stack because chains of classes can be thousands long).
 */
export function componentsOf(
  root: Type,
  isDone: (type: Type) => boolean,
  edges: (type: Type) => readonly Type[] = childrenOf,
): Type[][] {
  const components: Type[][] = []
  const places = new Map<Type, number>()
  const open: Type[] = []
  const path: { place: number; lowest: number; children: Iterator<Type> }[] = []
  const enter = (type: Type): void => {
    const place = open.push(type) - 1
    places.set(type, place)
    path.push({ place, lowest: place, children: edges(type)[Symbol.iterator]() })
  }

  if (!isDone(root)) enter(root)
  for (let frame = path.at(-1); frame; frame = path.at(-1)) {
    const child = frame.children.next()
    if (!child.done) {
      const place = places.get(child.value)
      if (place !== undefined) frame.lowest = Math.min(frame.lowest, place)
      else if (!isDone(child.value)) enter(child.value)
      continue
    }
    path.pop()
    const parent = path.at(-1)
    if (parent) parent.lowest = Math.min(parent.lowest, frame.lowest)
    if (frame.lowest === frame.place) {
      const component = open.splice(frame.place)
      for (const type of component) places.set(type, Infinity)
      components.push(component)
    }
  }
  return components
}
