// What the user gives with `--map Rust=TypeScript`.
import type { Path } from '../syntax/model.js'

export interface Supply {
  readonly written: string
  readonly path: Path
  /** Set where it is for one field: `Type.field` or `Type::Variant.field`. */
  readonly field?: string
  /** The names by which `text` refers to the Rust type's arguments. */
  readonly parameters: readonly string[]
  readonly text: string
}

const NAME = String.raw`[\p{XID_Continue}]+`
const SUPPLY = new RegExp(
  String.raw`^\s*(${NAME}(?:::${NAME})*)(?:\.(${NAME})|<([^<>]*)>)?\s*=\s*(\S.*?)\s*$`,
  'u',
)

export function parseSupply(written: string): Supply | undefined {
  const [, path, field, parameters, text] = SUPPLY.exec(written.normalize('NFC')) ?? []
  if (path === undefined) return undefined
  const names = parameters?.split(',').map((each) => each.trim()) ?? []
  return { written, path: path.split('::'), field, parameters: names, text: text! }
}

export const endsWith = (path: Path, end: Path): boolean =>
  end.length <= path.length && end.every((name, i) => name === path[path.length - end.length + i])

export class Supplies {
  readonly unused: Set<Supply>

  constructor(private readonly all: readonly Supply[]) {
    this.unused = new Set(all)
  }

  /** The one that names most of any of these paths. */
  find(paths: readonly Path[], field?: string): Supply | undefined {
    const [found] = this.all
      .filter((each) => each.field === field && paths.some((path) => endsWith(path, each.path)))
      .sort((a, b) => b.path.length - a.path.length)
    if (found) this.unused.delete(found)
    return found
  }
}
