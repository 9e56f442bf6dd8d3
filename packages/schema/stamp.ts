import { componentsOf } from './components.js'
import { digest } from './digest.js'
import { childrenOf, encodingOf, type Type } from './model.js'
import { refinedHashes, type Outline } from './refine.js'
import { anywhere } from './traits.js'

type Describe = (type: Type, child: (type: Type) => string) => string

/**
 * Numbering takes quadratic time, which a large syntax tree cannot afford. But stored fingerprints depend on
 * it, so it gives way only in groups that reach one of these kinds, which have never been numbered.
 */
const isRefined = anywhere(
  (type) =>
    (type.kind === 'enum' && type.mixed === true) ||
    (type.kind === 'struct' && type.fields.some((field) => field.rest)) ||
    encodingOf(type) !== undefined,
)

/**
 * A hash of everything that `describe` says about a type and the types below it. Recursive types are
 * numbered in the order in which they are met, so the result does not depend on where hashing began.
 */
export function structuralHash(describe: Describe): (type: Type) => string {
  const groups = new WeakMap<Type, readonly Type[]>()
  const hashes = new WeakMap<Type, string>()

  function hashOf(root: Type): string {
    let hash = hashes.get(root)
    if (hash !== undefined) return hash
    const met = new Map([[root, 0]])
    const child = (type: Type): string => {
      if (groups.get(type) !== groups.get(root)) return hashOf(type)
      if (!met.has(type)) met.set(type, met.size)
      return `#${met.get(type)}`
    }
    let text = ''
    for (const type of met.keys()) text += `${describe(type, child)};`
    hashes.set(root, (hash = digest(text)))
    return hash
  }

  function outline(type: Type): Outline {
    const children: Type[] = []
    const child = (each: Type): string =>
      groups.get(each) === groups.get(type) ? (children.push(each), '#') : hashOf(each)
    return { text: describe(type, child), children }
  }

  return (root) => {
    for (const group of componentsOf(root, (type) => groups.has(type))) {
      for (const type of group) groups.set(type, group)
      // Hashing from the leaves up keeps the recursion shallow.
      if (group.length === 1) hashOf(group[0]!)
      else if (isRefined(group[0]!))
        refinedHashes(group, outline).forEach((hash, type) => hashes.set(type, hash))
    }
    return hashOf(root)
  }
}

/**
 * Identifies all that generated code assumes about a type: its bytes, its classes and how its values
 * look. Code from two builds fits together only where the stamps agree. It is never stored with data.
 */
export const stampOf = structuralHash((type, child) => {
  const children = new Set<unknown>(childrenOf(type))
  return JSON.stringify(type, (key, value: unknown) => {
    // This follows a compiler option, and code works whichever way it was set.
    if (key === 'omittable') return undefined
    return key !== '' && children.has(value) ? child(value as Type) : value
  })
})
