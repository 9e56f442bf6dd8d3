import { isHiddenInEnums, type Namespace } from './names.js'

const PATH = /\b((?:self|std|rkyv|indexmap|uuid)(?:::[a-z_]+)*)::([A-Z]\w*)/g

/** Shortens paths to their last name wherever nothing else has it, and keeps the `use` lines for that. */
export class Imports {
  readonly crates = new Set<string>()
  private readonly modules = new Map<string, string>()

  constructor(private readonly declared: Namespace) {}

  shorten(code: string, inEnum = false): string {
    return code.replace(PATH, (path, module: string, name: string) => {
      if (module === 'self') return inEnum && isHiddenInEnums(name) ? path : name
      this.crates.add(module.replace(/:.*/, ''))
      if (!this.declared.has(name) && !this.modules.has(name)) this.modules.set(name, module)
      return this.modules.get(name) === module ? name : path
    })
  }

  /** The standard library's, then the other crates'. */
  paragraphs(): string[] {
    const names = new Map<string, string[]>()
    for (const [name, module] of this.modules) names.set(module, [...(names.get(module) ?? []), name])
    const lines = [...names]
      .map(
        ([module, list]) => `use ${module}::${list.length > 1 ? `{${list.sort().join(', ')}}` : list[0]!};`,
      )
      .sort()
    const standard = lines.filter((line) => line.startsWith('use std::'))
    return [standard, lines.filter((line) => !standard.includes(line))]
      .map((group) => group.join('\n'))
      .filter(Boolean)
  }
}
