import ts from 'typescript'
import { type Command, commandsOf } from './commands.js'
import { addToSection, type Json, memberOf, membersOf, openJson } from './json.js'
import type { Workspace } from './workspace.js'

export const MANIFEST = 'package.json'

/** What package.json says about the toolchain. */
export class Manifest {
  readonly commands: readonly Command[]
  private readonly json: Json
  private readonly scripts = new Map<string, ts.StringLiteral>()

  constructor(private readonly workspace: Workspace) {
    this.json = openJson(workspace, MANIFEST)
    for (const [name, value] of membersOf(this.field('scripts'))) {
      if (ts.isStringLiteral(value)) this.scripts.set(name, value)
    }
    this.commands = [...this.scripts].flatMap(([name, { text }]) => commandsOf(name, text))
  }

  get isModule(): boolean {
    const type = this.field('type')
    return type !== undefined && ts.isStringLiteral(type) && type.text === 'module'
  }

  field(key: string): ts.Expression | undefined {
    return memberOf(this.json.root, key)
  }

  dependsOn(name: string): boolean {
    return ['dependencies', 'devDependencies'].some((key) => memberOf(this.field(key), name))
  }

  callsOf(...programs: string[]): Command[] {
    return this.commands.filter(({ program }) => programs.includes(program))
  }

  /** Takes all the replacements in one script at once, and gives its new line. */
  replaceCommands(script: string, replacements: ReadonlyMap<Command, string>): string | undefined {
    const literal = this.scripts.get(script)
    const own = [...replacements].filter(([command]) => command.script === script)
    if (!literal || own.length === 0) return undefined
    const text = own
      .sort(([a], [b]) => b.start - a.start)
      .reduce((rest, [{ start, end }, next]) => rest.slice(0, start) + next + rest.slice(end), literal.text)
    this.json.editor.replace(literal, JSON.stringify(text))
    this.workspace.write(MANIFEST, this.json.editor.toString())
    return scriptLine(script, text)
  }

  /** For a tool's section. All edits to package.json share one editor, or the last would undo the others. */
  edit(change: (json: Json) => void): void {
    change(this.json)
    this.workspace.write(MANIFEST, this.json.editor.toString())
  }

  /** False if the name is taken. */
  addScript(name: string, text: string): boolean {
    if (this.scripts.has(name) || !addToSection(this.json, 'scripts', scriptLine(name, text))) return false
    this.workspace.write(MANIFEST, this.json.editor.toString())
    return true
  }
}

export function scriptLine(name: string, text: string): string {
  return `${JSON.stringify(name)}: ${JSON.stringify(text)}`
}
