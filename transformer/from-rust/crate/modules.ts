// Finds the crate that each file belongs to, and reads its tree of modules.
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { attributesOf, stringOf, type Attribute } from '../syntax/attributes.js'
import { itemsOf } from '../syntax/items.js'
import type { Annotated, Item, ModItem } from '../syntax/model.js'
import { attempt, Refusal, type Problem } from '../syntax/problem.js'
import { contentOf, tokenize, type Token } from '../syntax/tokens.js'
import { Config, decided, predicatesOf, type Switches, type Verdict } from './config.js'
import { manifestOf } from './manifest.js'

export interface Crate {
  /** The name by which the other files reach it. */
  readonly name: string
  /** A file that no `lib.rs` or `main.rs` leads to. */
  readonly isLoose: boolean
  /** A `main.rs`, which no other crate can use. It has the name of the library beside it. */
  readonly isProgram: boolean
  /** The build that the user asked for. */
  readonly asked: Config
  /** That build, with the features that its derives need. */
  config: Config
  readonly modules: Module[]
}

export interface Module {
  readonly name: string
  readonly crate: Crate
  readonly parent?: Module
  /** The real path, if the module has a file of its own. */
  file?: string
  /** Its own attributes, and those of the modules around it. */
  readonly attributes: Attribute[]
  readonly items: Item[]
  readonly children: Map<Item, Module>
  readonly problems: Problem[]
}

/** Where a module's `#[path]`s start from, and where its `mod x;` may lie. */
interface Folders {
  readonly paths: string
  readonly modules: readonly string[]
}

const ROOTS = ['lib.rs', 'main.rs']

export const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile()

export const ancestorsOf = (module: Module): Module[] =>
  module.parent ? [module, ...ancestorsOf(module.parent)] : [module]

export const isCompiled = (module: Module, item?: Annotated): Verdict =>
  module.crate.config.includes([...module.attributes, ...(item?.attributes ?? [])])

function createModule(crate: Crate, name: string, parent?: Module, own: readonly Attribute[] = []): Module {
  const attributes = [...(parent?.attributes ?? []), ...own]
  const module = { name, crate, parent, attributes, items: [], children: new Map(), problems: [] }
  crate.modules.push(module)
  return module
}

function tokensOf(file: string): Token {
  const bytes = readFileSync(file)
  if (/^(fffe|feff)/.test(bytes.toString('hex', 0, 2)))
    throw new Refusal({ file, line: 1, column: 1 }, 'This file is UTF-16, and Rust takes only UTF-8.')
  // To Rust such a file is one line, and its first comment hides the rest.
  if (bytes.includes('\r') && !bytes.includes('\n'))
    throw new Refusal(
      { file, line: 1, column: 1 },
      'The lines of this file end in CR alone, and Rust takes LF or CRLF.',
    )
  return tokenize(file, bytes.toString())
}

function readFile(module: Module, file: string, modules: readonly string[]): void {
  module.file = realpathSync(file)
  fill(module, tokensOf(file), { paths: dirname(file), modules })
}

/** The file of an `include!`, where that is a literal. */
function includedBy(item: Item): string | undefined {
  const [path] = item.kind === 'call' && item.name === 'include' ? item.body.children : []
  return path?.kind === 'string' ? resolve(dirname(item.place.file), contentOf(path)) : undefined
}

function readChild(module: Module, item: ModItem, folders: Folders): void {
  const { asked } = module.crate
  const attribute = item.attributes.find(
    (each) => each.name === 'path' && decided(asked.all(each.conditions)),
  )
  const path = attribute && stringOf(attribute)
  if (item.body) {
    const modules = path
      ? [resolve(folders.paths, path)]
      : folders.modules.map((each) => join(each, item.name))
    return fill(module, item.body, { paths: modules[0]!, modules })
  }
  const candidates = path
    ? [resolve(folders.paths, path)]
    : folders.modules.flatMap((each) => [join(each, `${item.name}.rs`), join(each, item.name, 'mod.rs')])
  const file = candidates.find(isFile)
  if (file === undefined) {
    const expected = path ?? `${item.name}.rs or ${item.name}/mod.rs`
    throw new Refusal(item.place, `The module ${item.name} has no file. Expected ${expected}.`)
  }
  if (ancestorsOf(module).some((each) => each.file === realpathSync(file)))
    throw new Refusal(item.place, `The module ${item.name} contains itself.`)
  readFile(module, file, [path || basename(file) === 'mod.rs' ? dirname(file) : file.slice(0, -'.rs'.length)])
}

function reading(module: Module, read: () => void): void {
  attempt(read, (problem) => void module.problems.push(problem))
}

/** `includes` are the calls of `include!` that lead to `body`. Their `cfg`s count for all that it declares. */
function fill(module: Module, body: Token, folders: Folders, includes: readonly Item[] = []): void {
  const gates = includes.at(-1)?.attributes.filter(({ name }) => name === 'cfg') ?? []
  module.attributes.push(...attributesOf(body.inner))
  for (const written of itemsOf(body, (problem) => module.problems.push(problem))) {
    const item = { ...written, attributes: [...gates, ...written.attributes] }
    const isAllowed = (): boolean =>
      predicatesOf(item.attributes).every((each) => module.crate.asked.allows(each))
    const file = includedBy(item)
    if (file !== undefined) {
      if (isAllowed()) reading(module, () => include(module, file, [...includes, item]))
      continue
    }
    module.items.push(item)
    if (item.kind !== 'mod') continue
    const child = createModule(module.crate, item.name, module, item.attributes)
    module.children.set(item, child)
    if (isAllowed()) reading(child, () => readChild(child, item, folders))
  }
}

function include(module: Module, file: string, includes: readonly Item[]): void {
  const { place } = includes.at(-1)!
  if (!isFile(file)) throw new Refusal(place, `The included file ${basename(file)} does not exist.`)
  if (includes.some((each) => realpathSync(each.place.file) === realpathSync(file)))
    throw new Refusal(place, `${basename(file)} includes itself.`)
  fill(module, tokensOf(file), { paths: dirname(file), modules: [dirname(file)] }, includes)
}

function readCrate(file: string, switches: Switches): Crate {
  const manifest = manifestOf(file)
  const asked = Config.of(manifest, switches)
  const isLoose = !ROOTS.includes(basename(file))
  const stem = basename(file) === 'mod.rs' ? basename(dirname(file)) : basename(file, '.rs')
  const name = isLoose ? stem : (manifest.name ?? stem)
  const crate: Crate = {
    name,
    isLoose,
    isProgram: basename(file) === 'main.rs',
    asked,
    config: asked,
    modules: [],
  }
  const root = createModule(crate, name)
  // A loose file may be the root of a crate, or a module of one that is not here.
  const folders = isLoose ? [join(dirname(file), stem), dirname(file)] : [dirname(file)]
  reading(root, () => readFile(root, file, folders))
  return crate
}

function rootsAbove(path: string): string[] {
  const folder = dirname(path)
  if (folder === path) return []
  const isTop = existsSync(join(folder, 'Cargo.toml'))
  return [...ROOTS.map((name) => join(folder, name)).filter(isFile), ...(isTop ? [] : rootsAbove(folder))]
}

/** The module of each file. The rest of its crate is there for the names that it uses. */
export function readModules(paths: readonly string[], switches: Switches): Module[] {
  const crates = new Map<string, Crate>()
  const crateAt = (file: string): Crate =>
    crates.get(file) ?? crates.set(file, readCrate(file, switches)).get(file)!
  const files = [...new Set(paths.map((path) => realpathSync(path)))]
  const find = (root: string, file: string): Module | undefined =>
    crateAt(root).modules.find((module) => module.file === file)

  return files.map((file) => {
    const roots = ROOTS.includes(basename(file)) ? [file] : rootsAbove(file)
    for (const root of roots) if (find(root, file)) return find(root, file)!
    // Of the loose files, the outermost that has this one as a module.
    const owners = files.filter((root) => find(root, file)).map(crateAt)
    const { modules } = owners.sort((a, b) => b.modules.length - a.modules.length)[0]!
    return modules.find((module) => module.file === file)!
  })
}
