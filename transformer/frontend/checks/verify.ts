import type ts from 'typescript'
import {
  childrenOf,
  componentsOf,
  layoutOf,
  MAX_ARCHIVE_SIZE,
  partsOf,
  type Type,
} from '../../../packages/schema/index.js'
import { perProgram, type Context } from '../model/context.js'
import { graphOf } from '../model/graph.js'
import { diagnosticOf, problems, type Problem, type Site } from '../model/problems.js'
import { brokenRule } from './rules.js'

const stepTo = (name: string): string =>
  /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`

function stepInto({ kind }: Type, index: number): string {
  return kind === 'tuple' ? `[${index}]` : kind === 'vec' || kind === 'array' || kind === 'map' ? '[]' : ''
}

/** Judges each type of a program once, however many classes use it. */
class Verifier {
  private readonly faults: Map<Type, Problem>
  /** Whether a type and all below it can be archived. */
  private readonly sound = new Map<Type, boolean>()
  /** Whether a type has a size. */
  private readonly sized = new Map<Type, boolean>()

  constructor(private readonly cx: Context) {
    this.faults = graphOf(cx).faults
  }

  isSound(root: Type): boolean {
    for (const group of componentsOf(root, (type) => this.sound.has(type))) {
      for (const type of group) this.checkSize(type)
      // The rules look at layouts, and would only repeat a fault that lies below.
      const isClean = (type: Type): boolean =>
        this.sized.get(type)! &&
        !this.faults.has(type) &&
        childrenOf(type).every((child) => this.sound.get(child) ?? true)
      const isWhole = group.every(isClean)
      for (const type of group) {
        const problem = (isWhole || (type.kind === 'map' && this.sound.get(type.key))) && brokenRule(type)
        if (problem) this.faults.set(type, problem)
      }
      const sound = group.every(isClean)
      for (const type of group) this.sound.set(type, sound)
    }
    return this.sound.get(root)!
  }

  private checkSize(root: Type): void {
    for (const group of componentsOf(root, (type) => this.sized.has(type), partsOf)) {
      const first = group[0]!
      const endless = group.length > 1 || partsOf(first).includes(first)
      if (endless) this.faults.set(first, problems.endlessAlias())
      let sized = !endless && partsOf(first).every((part) => this.sized.get(part))
      if (sized && layoutOf(first).size > MAX_ARCHIVE_SIZE) {
        this.faults.set(first, problems.tooLarge())
        sized = false
      }
      for (const type of group) this.sized.set(type, sized)
    }
  }

  /** Each fault is shown at the last field on the way to it that has a site, with the path from there. */
  report(root: Type, rootSite: Site): ts.Diagnostic[] {
    const { sites } = graphOf(this.cx)
    const diagnostics: ts.Diagnostic[] = []
    // Breadth first, so that a struct is reported once for each site, under its shortest path.
    const queue: [Type, Site, string][] = [[root, rootSite, '']]
    const visited = new Map<Site, Set<unknown>>()
    const isNew = (site: Site, node: unknown): boolean => {
      const known = visited.get(site) ?? visited.set(site, new Set()).get(site)!
      return known.size < known.add(node).size
    }
    const visit = (type: Type, site: Site, path: string, inner: Map<Type, string>): void => {
      if (this.sound.get(type)) return
      const problem = this.faults.get(type)
      const label = path ? (site.root ?? site.label) + abridge(path) : site.label
      if (problem) diagnostics.push(diagnosticOf(this.cx, { ...site, label }, problem))
      if (type.kind !== 'struct' || type.bare) {
        childrenOf(type).forEach((child, i) => inner.has(child) || inner.set(child, path + stepInto(type, i)))
      } else if (isNew(site, type.fields)) {
        for (const field of type.fields) {
          const own = sites.get(field)
          if (!own) queue.push([field.type, site, field.rest ? path : path + stepTo(field.name)])
          else if (isNew(own, field)) queue.push([field.type, own, ''])
        }
      }
    }
    for (const [start, site, startPath] of queue) {
      const inner = new Map([[start, startPath]])
      for (const [type, path] of inner) visit(type, site, path, inner)
    }
    return diagnostics
  }
}

/** A generic that grows without end repeats one step many times. */
const abridge = (path: string): string => path.replace(/((?:\.[^.]+)+?)\1{3,}/, '$1$1…')

const verifierOf = perProgram((cx) => new Verifier(cx))

/** Every reason why `type` cannot be archived. Code is generated only for a type that has none. */
export function verify(cx: Context, type: Type, site: Site): ts.Diagnostic[] {
  return isSound(cx, type) ? [] : verifierOf(cx).report(type, site)
}

export function isSound(cx: Context, type: Type): boolean {
  return verifierOf(cx).isSound(type)
}
