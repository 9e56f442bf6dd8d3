// The attributes of a type or a field that have a say in its bytes.
import { decided, type Config } from '../crate/config.js'
import { lastOf } from '../crate/derives.js'
import type { Attribute, Meta } from '../syntax/attributes.js'
import type { Annotated } from '../syntax/model.js'
import { Refusal } from '../syntax/problem.js'

const OLD = ['archive', 'archive_attr', 'with', 'omit_bounds']
const HARMLESS = [
  'archive_bounds',
  'archived',
  'bytecheck',
  'compare',
  'crate',
  'derive',
  'deserialize_bounds',
  'getter',
  'omit_bounds',
  'other',
  'remote',
  'resolver',
  'serialize_bounds',
]
const STANDARD_DERIVES = 'Clone Copy Debug Default Eq Hash Ord PartialEq PartialOrd'.split(' ')
const DECIDING = ['as', 'attr', 'niche', 'with']

/** Rust's own, macros that are known to leave the fields alone, and helpers of derives with a standard name. */
const INERT = [
  'allow',
  'cfg',
  'deny',
  'deprecated',
  'doc',
  'expect',
  'forbid',
  'must_use',
  'non_exhaustive',
  'repr',
  'warn',
  'rkyv',
  'serde',
  'serde_as',
  'skip_serializing_none',
  'pin_project',
  'pyclass',
  'wasm_bindgen',
  'napi',
  'debug',
  'hash',
  'eq',
  'partial_eq',
  'default',
  ...OLD,
]

/** The entries of each `#[name(...)]` that is compiled. */
export function listed(
  attributes: readonly Attribute[],
  name: string,
  build: Config,
  matters: (entry: Meta) => boolean = () => true,
): Meta[] {
  return attributes.flatMap((attribute) => {
    const entries = attribute.name === name ? (attribute.list ?? []).filter(matters) : []
    return entries.length > 0 && decided(build.all(attribute.conditions)) ? entries : []
  })
}

/** The entries of `#[rkyv(...)]` that can change the bytes. */
export function optionsOf(owner: Annotated, build: Config): Meta[] {
  const { attributes } = owner
  // An archived struct has that repr already. An enum has not.
  const isUsual = (hint: Meta): boolean => hint.name === 'C' && !('variants' in owner)
  const old = attributes.find(({ name, conditions }) => OLD.includes(name) && build.all(conditions) !== false)
  if (old)
    throw new Refusal(old.place, `#[${old.name}] belongs to rkyv 0.7, whose bytes differ from those of 0.8.`)
  const options = listed(attributes, 'rkyv', build, ({ name }) => !HARMLESS.includes(name))
  for (const { name, place, list = [] } of options) {
    if (!DECIDING.includes(name)) throw new Refusal(place, `What #[rkyv(${name})] does is not known.`)
    const isLayout = (each: Meta): boolean =>
      each.name === 'repr' ? !each.list?.every(isUsual) : (each.list ?? []).some(isLayout)
    if (list.some(isLayout))
      throw new Refusal(
        place,
        "This repr changes the archived type's layout, and Zerive has only rkyv's default.",
      )
  }
  return options
}

/**
 * A derive sees only what the macros before it make. An attribute is such a macro unless it can be the helper of
 * an earlier derive, and Rust's own derives have none.
 */
export function checkMacros(
  { attributes, name: owner }: Annotated,
  build: Config,
  inert: readonly string[],
): void {
  for (const { name, place, conditions, list = [] } of attributes) {
    if (build.all(conditions) === false) continue
    if (lastOf(name) === 'derive') {
      if (list.every((each) => STANDARD_DERIVES.includes(each.name))) continue
      return
    }
    if (/^(rustfmt|clippy|diagnostic)::/.test(name) || [...INERT, ...inert].includes(lastOf(name))) continue
    const fix = `If it leaves the fields alone, pass --inert ${lastOf(name)}.`
    throw new Refusal(place, `The macro #[${name}] may change ${owner} before rkyv sees it. ${fix}`)
  }
}
