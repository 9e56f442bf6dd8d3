// How a Rust type is declared depends on how others use it, so that is surveyed before anything is printed.
import { componentsOf, fingerprintOf, type Shared, type Type } from '../../packages/schema/index.js'
import { heldBy } from './standard.js'

function reach(roots: readonly Type[]): Set<Type> {
  const reached = new Set(roots)
  for (const type of reached) for (const child of heldBy(type)) reached.add(child)
  return reached
}

export class Usage {
  /** The keys of hash tables and of B-trees, with all that they hold. */
  readonly hashed: ReadonlySet<Type>
  readonly sorted: ReadonlySet<Type>
  private readonly groups = new Map<Type, readonly Type[]>()
  private readonly owners = new Map<Type, Set<'rc' | 'arc'>>()

  constructor(roots: readonly Type[]) {
    const maps = [...reach(roots)].flatMap((type) => (type.kind === 'map' && !type.listed ? type : []))
    this.hashed = reach(maps.flatMap((map) => (map.flavor === 'btree' ? [] : map.key)))
    this.sorted = reach(maps.flatMap((map) => (map.flavor === 'btree' ? map.key : [])))
    for (const root of roots) {
      for (const group of componentsOf(root, (type) => this.groups.has(type), heldBy)) {
        for (const type of group) this.groups.set(type, group)
      }
      this.findOwners([...reach([root])].filter((type) => type.kind === 'shared'))
    }
  }

  /** Whether the type of a field leads back to the type that has the field. */
  isRecursive(owner: Type, field: Type): boolean {
    const group = this.groups.get(owner)!
    return group === this.groups.get(field) && (group.length > 1 || heldBy(owner).includes(owner))
  }

  /** The kinds of strong pointer that can share a target with a `Weak` in one archive. */
  ownersOf(weak: Shared): ReadonlySet<'rc' | 'arc'> {
    return this.owners.get(weak)!
  }

  private findOwners(pointers: readonly Shared[]): void {
    for (const weak of pointers.filter(({ flavor }) => flavor === 'weak')) {
      const owners = this.owners.get(weak) ?? new Set()
      const layout = fingerprintOf(weak.inner)
      for (const { flavor, inner } of pointers) {
        if (flavor !== 'weak' && fingerprintOf(inner) === layout) owners.add(flavor)
      }
      this.owners.set(weak, owners)
    }
  }
}
