// Names are ASCII, because rustc warns of other scripts and only a crate's root can allow them.

const list = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/))

const KEYWORDS = list(`abstract as async await become box break const continue do dyn else enum extern false
  final fn for gen if impl in let loop macro match mod move mut override priv pub ref return static struct
  trait true try type typeof unsafe unsized use virtual where while yield`)

const NEVER_RAW = list('crate self super')

/** rkyv's derives bind a variant's fields by name, next to these parameters. */
const PARAMETERS = list('serializer deserializer')

/** A type with one of these names would hide a part of the prelude that the derives or their users need. */
const PRELUDE = list('Self Box Option Some None Result Ok Err String Vec Sized Copy Clone From Into Default')

/** `Self::Archived` would mean both the variant and the associated type. */
const RESERVED_VARIANTS = list('Self Archived Resolver')

function wordsOf(text: string): string[] {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/^-(?=\d)/, 'minus ')
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .replace(/([A-Z])([A-Z][a-z])/g, '$1 $2')
    .replace(/(?!\p{ASCII})[\p{L}\p{N}]/gu, (letter) => ` u${letter.codePointAt(0)!.toString(16)} `)
    .toLowerCase()
    .split(/[^a-z\d]+/)
    .filter(Boolean)
}

/** `filler` stands in for a text with no letters, and goes before one that begins with a digit. */
export function pascalCase(text: string, filler = ''): string {
  if (/^[A-Z][A-Za-z\d]*$/.test(text) && /[a-z]/.test(text)) return text
  const name = wordsOf(text)
    .map((word) => word[0]!.toUpperCase() + word.slice(1))
    .join('')
  return /^[A-Z]/.test(name) ? name : filler + name
}

function snakeCase(text: string): string {
  const words = wordsOf(text)
  return (/^[a-z]/.test(words[0] ?? '') ? words : ['field', ...words]).join('_')
}

/** Numbers the repeats, without taking a name that another entry has by right. */
function distinct(names: readonly string[], separator: string): string[] {
  const taken = new Set(names)
  return names.map((name, index) => {
    if (names.indexOf(name) === index) return name
    let count = 2
    while (taken.has(name + separator + count)) count++
    taken.add(name + separator + count)
    return name + separator + count
  })
}

export function fieldNames(names: readonly string[], inVariant: boolean): string[] {
  return distinct(names.map(snakeCase), '_').map((name) => {
    if (NEVER_RAW.has(name) || (inVariant && PARAMETERS.has(name))) return `${name}_`
    return KEYWORDS.has(name) ? `r#${name}` : name
  })
}

export function variantNames(names: readonly string[]): string[] {
  const cased = names.map((name) => pascalCase(name, 'Value'))
  return distinct(
    cased.map((name) => (RESERVED_VARIANTS.has(name) ? `${name}Value` : name)),
    '',
  )
}

export const escape = (char: string): string => `\\u{${char.codePointAt(0)!.toString(16)}}`

/** A doc comment for a name that changed by more than its case. */
export function renamingNotes(original: string, name: string): string[] {
  const bare = (text: string): string => text.replace(/^r#|[-_ ]/g, '').toLowerCase()
  if (bare(original) === bare(name)) return []
  return [`\`${JSON.stringify(original).replace(/[\p{C}\p{Zl}\p{Zp}`]/gu, escape)}\` in TypeScript.`]
}

/** Whether the code that rkyv derives for an enum declares a type of this name for itself. */
export function isHiddenInEnums(name: string): boolean {
  return /^(Discriminant|(Archived)?(Tag|Variant[A-Z].*))$/.test(name)
}

/** The type names of a module. Each also takes the two that rkyv's derive makes from it. */
export class Namespace {
  private readonly taken = new Set<string>()

  has(name: string): boolean {
    return this.taken.has(name)
  }

  /** The first wish that is free, or else the first with a number. */
  claim(wishes: readonly string[], isEnum = false): string {
    const family = (name: string): string[] => [name, `Archived${name}`, `${name}Resolver`]
    const isFree = (name: string): boolean => !family(name).some((each) => this.taken.has(each))
    const names = wishes.map((wish) => {
      const name = pascalCase(wish, 'Type')
      return PRELUDE.has(name) || (isEnum && isHiddenInEnums(name)) ? `${name}Type` : name
    })
    let name = names.find(isFree) ?? names[0]!
    for (let count = 2; !isFree(name); count++) name = names[0]! + count
    for (const each of family(name)) this.taken.add(each)
    return name
  }
}
