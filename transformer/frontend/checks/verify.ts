import type ts from 'typescript'
import {
  childrenOf,
  componentsOf,
  layoutOf,
  MAX_ARCHIVE_SIZE,
  partsOf,
  type Field,
  type Type,
} from '../../../packages/schema/index.js'
import { perProgram, type Context } from '../model/context.js'
import { graphOf } from '../model/graph.js'
import { diagnosticOf, problems, type Problem, type Site } from '../model/problems.js'
import { brokenRule } from './rules.js'

/** The struct that a field holds inline, which is the thing to box. */
function boxable(type: Type, cycle: ReadonlySet<Type>): string {
  const seen = new Set<Type>()
  while (!('name' in type) && !seen.has(type)) {
    seen.add(type)
    type = partsOf(type).find((part) => cycle.has(part))!
  }
  return 'name' in type ? type.name : 'T'
}

/** Judges each type of a program once, however many classes use it. */
class Verifier {
  private readonly faults: Map<Type | Field, Problem>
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
      for (const type of group.every(isClean) ? group : []) {
        const problem = brokenRule(type)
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
      if (endless) this.blameCycle(new Set(group))
      let sized = !endless && partsOf(first).every((part) => this.sized.get(part))
      if (sized && layoutOf(first).size > MAX_ARCHIVE_SIZE) {
        this.faults.set(first, problems.tooLarge())
        sized = false
      }
      for (const type of group) this.sized.set(type, sized)
    }
  }

  private blameCycle(cycle: ReadonlySet<Type>): void {
    const structs = [...cycle].filter((type) => type.kind === 'struct')
    for (const { name, fields } of structs) {
      for (const field of fields) {
        if (cycle.has(field.type)) this.faults.set(field, problems.endless(name, boxable(field.type, cycle)))
      }
    }
    if (structs.length === 0) this.faults.set([...cycle][0]!, problems.endlessAlias())
  }

  /** Each fault is shown at the last field on the way to it that has a site. */
  report(root: Type, rootSite: Site): ts.Diagnostic[] {
    const { sites } = graphOf(this.cx)
    const diagnostics: ts.Diagnostic[] = []
    const visited = new Map<Site, Set<Type | Field>>()
    const queue: [Type | Field, Site][] = [[root, rootSite]]
    for (const [node, site] of queue) {
      if (!visited.has(site)) visited.set(site, new Set())
      if (visited.get(site)!.has(node) || this.sound.get(node as Type)) continue
      visited.get(site)!.add(node)
      const problem = this.faults.get(node)
      if (problem) diagnostics.push(diagnosticOf(this.cx, site, problem))
      if (!('kind' in node)) queue.push([node.type, site])
      else if (node.kind === 'struct')
        for (const field of node.fields) queue.push([field, sites.get(field) ?? site])
      else for (const child of childrenOf(node)) queue.push([child, site])
    }
    return diagnostics
  }
}

const verifierOf = perProgram((cx) => new Verifier(cx))

/** Every reason why `type` cannot be archived. Code is generated only for a type that has none. */
export function verify(cx: Context, type: Type, site: Site): ts.Diagnostic[] {
  return isSound(cx, type) ? [] : verifierOf(cx).report(type, site)
}

export function isSound(cx: Context, type: Type): boolean {
  return verifierOf(cx).isSound(type)
}
