// What the user gives with `--map Rust=TypeScript`.
import type { Path } from '../syntax/model.js'

export interface Supply {
  readonly written: string
  readonly path: Path
  /** Set where it is for one field: `Type.field` or `Type::Variant.field`. */
  readonly field?: string
  /** The names by which `text` refers to the Rust type's arguments. Each is a capital letter, or else empty. */
  readonly parameters: readonly string[]
  /** The arguments that the Rust type must have. One that may be anything is empty. */
  readonly required: readonly string[]
  readonly text: string
}

const NAME = String.raw`[\p{XID_Continue}]+`
const SUPPLY = new RegExp(
  String.raw`^\s*(${NAME}(?:::${NAME})*)(?:\.(${NAME})|<([^<>]*)>)?\s*=\s*(\S.*?)\s*$`,
  'u',
)

const withoutModules = (type: string): string => type.replace(/\p{XID_Continue}+::|\s/gu, '')

export function parseSupply(written: string): Supply | undefined {
  const [, path, field, parameters, text] = SUPPLY.exec(written.normalize('NFC')) ?? []
  if (path === undefined) return undefined
  const names = parameters?.split(',').map((each) => each.trim()) ?? []
  const isOpen = (name: string): boolean => /^([A-Z]\d?|_)$/.test(name)
  return {
    written,
    path: path.split('::'),
    field,
    parameters: names.map((name) => (isOpen(name) ? name : '')),
    required: names.map((name) => (isOpen(name) ? '' : withoutModules(name))),
    text: text!,
  }
}

export const endsWith = (path: Path, end: Path): boolean =>
  end.length <= path.length && end.every((name, i) => name === path[path.length - end.length + i])

export class Supplies {
  readonly unused: Set<Supply>

  constructor(private readonly all: readonly Supply[]) {
    this.unused = new Set(all)
  }

  /** The one that names most of any of these paths, and of the arguments. */
  find(paths: readonly Path[], field?: string, args: () => readonly string[] = () => []): Supply | undefined {
    const weight = ({ path, required }: Supply): number => path.length + required.filter(Boolean).length
    const [found] = this.all
      .filter((each) => each.field === field && paths.some((path) => endsWith(path, each.path)))
      .filter(({ required }) => required.every((arg, i) => !arg || arg === withoutModules(args()[i] ?? '')))
      .sort((a, b) => weight(b) - weight(a))
    if (found) this.unused.delete(found)
    return found
  }
}
