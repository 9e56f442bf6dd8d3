// The rules that need the whole graph: whether Zerive finds a key where Rust put it, and where a niche lies.
import { INTEGERS } from '../crate/standard.js'
import { FIELD, type Place, type Problem } from '../syntax/problem.js'
import {
  contentOf,
  fieldsOf,
  nodesOf,
  partsOf,
  type Field,
  type Instance,
  type KeyTrait,
  type Mirror,
  type Niching,
} from './model.js'

type MapMirror = Mirror & { kind: 'map' }

/** Where a key needs another spelling than the usual. Places stand for all instances of a declaration. */
export class Adjustments {
  /** Newtypes that cannot be an alias of what they hold. */
  readonly whole = new Set<Instance>()
  /** Times that keep their nanoseconds. */
  readonly exact = new Set<Place>()
  /** Maps that are searched one by one, or, if listed, are a plain array. */
  readonly unkeyed = new Set<Place>()
  readonly notes: Problem[] = []
}

/** Whether a niche of this strategy is where Zerive will look for it. */
export function lends(type: Mirror, strategy: Niching, seen: readonly Instance[] = []): boolean {
  const allows = (name: Niching): boolean => strategy === name || strategy === 'Default'
  switch (type.kind) {
    case 'name':
      if (type.name === 'NonZero' && allows('Zero')) return true
      if (/^-?\d/.test(strategy)) return type.name === 'NonZero' || INTEGERS.includes(type.name)
      return type.name === 'boolean' ? allows('Bool') : /^f\d/.test(type.name) && strategy === 'NaN'
    case 'pointer':
      return type.name === 'Box' && allows('Null')
    case 'reference':
      return !seen.includes(type.instance) && lends(type.instance.body, strategy, [...seen, type.instance])
    case 'parameter':
    case 'supplied':
    case 'invalid':
      return true
    default:
      return fieldsOf(type).some(
        (field) => field.lends.includes(strategy) && lends(field.type, strategy, seen),
      )
  }
}

class KeyCheck {
  readonly faults: string[] = []
  readonly whole: Instance[] = []
  readonly exact: Place[] = []
  /** Whether a type from `--map` is part of the key, and if so whether Rust is known to differ from it. */
  supplied?: 'trusted' | 'unlike'
  private readonly seen = new Set<Instance>()

  constructor(private readonly trait: KeyTrait) {}

  visit(type: Mirror): void {
    const reason = type.unlike?.[this.trait]
    if (type.kind === 'supplied') this.supplied = reason ? 'unlike' : (this.supplied ?? 'trusted')
    else if (reason) this.faults.push(reason)
    if (type.kind === 'name' && /^f\d/.test(type.name)) this.faults.push('it holds a float')
    if (type.kind === 'time') {
      if (this.trait === 'Hash') this.faults.push('how a SystemTime hashes depends on the platform')
      this.exact.push(type.place)
    }
    if (type.kind === 'list' && this.trait === 'Hash' && !type.hashedAsRun) this.keepApart(type.element)
    if (type.kind === 'reference' && !this.seen.has(type.instance)) {
      this.seen.add(type.instance)
      this.visit(type.instance.body)
    }
    for (const part of partsOf(type)) this.visit(part)
  }

  /** Rust hashes these items one by one, and Zerive would take them as a run if it saw plain integers. */
  private keepApart(item: Mirror): void {
    const path: Instance[] = []
    let type = item
    while (type.kind === 'reference' && !path.includes(type.instance)) {
      path.push(type.instance)
      type = contentOf(type.instance.body)?.type ?? type.instance.body
    }
    if (type.kind !== 'name' || !INTEGERS.includes(type.name)) return
    const newtype = path.find(({ body }) => contentOf(body))
    if (newtype) this.whole.push(newtype.template)
    else this.faults.push('Rust hashes its integers one by one, and Zerive as a slice')
  }
}

function checkKey(map: MapMirror, adjustments: Adjustments): Problem[] {
  const { place, trait, storage } = map
  const check = new KeyCheck(trait)
  check.visit(map.args[0]!)
  const [fault] = check.faults
  for (const time of check.exact) adjustments.exact.add(time)
  if (check.supplied === 'unlike' || (fault && storage === 'listed')) adjustments.unkeyed.add(place)
  if (storage !== 'usual' || (!fault && check.supplied === 'unlike')) return []
  for (const newtype of check.whole) adjustments.whole.add(newtype)
  const custom = `Custom${trait === 'Hash' ? 'Hash' : 'Order'}<${map.name}<${map.args.length > 1 ? 'K, V' : 'K'}>>`
  const fix = `--map "${FIELD}=${custom}"`
  if (fault)
    return [
      { place, message: `Zerive would not find these keys, since ${fault}. To read them, pass ${fix}.` },
    ]
  if (check.supplied)
    adjustments.notes.push({
      place,
      message: `The key's ${trait} is taken to be that of its type from --map. If it is not, pass ${fix}.`,
    })
  return []
}

function faultsOf(node: Mirror, adjustments: Adjustments): Problem[] {
  if (node.kind === 'invalid') return node.problem ? [node.problem] : []
  if (node.kind === 'map') return checkKey(node, adjustments)
  if (node.kind !== 'option' || !node.niche || lends(node.inner, node.niche)) return []
  const fix = `Mark the field that has it with #[rkyv(niche)], or use --map ${FIELD}=TYPE.`
  return [{ place: node.place, message: `Where this option keeps its niche is not known. ${fix}` }]
}

/** How `--map` names the field that holds `node`. */
function holderOf(node: Mirror, { body, declared: { item } }: Instance): string {
  const among = (owner: string, fields: readonly Field[]): string[] =>
    fields.flatMap(({ name, type }, i) => (nodesOf(type).includes(node) ? `${owner}.${name || i}` : []))
  const holders = (item.kind === 'alias' ? [] : nodesOf(body)).flatMap((each) =>
    each.kind === 'enum'
      ? each.variants.flatMap(({ name, fields }) => among(`${item.name}::${name}`, fields))
      : among(item.name, fieldsOf(each)),
  )
  return holders[0] ?? item.name
}

/** The faults in an instance's own body. */
export function check(instance: Instance, adjustments: Adjustments): Problem[] {
  return nodesOf(instance.body).flatMap((node) => {
    const addressed = ({ place, message }: Problem): Problem => ({
      place,
      message: message.replace(FIELD, () => holderOf(node, instance)),
    })
    const { length } = adjustments.notes
    const faults = faultsOf(node, adjustments)
    adjustments.notes.push(...adjustments.notes.splice(length).map(addressed))
    return faults.map(addressed)
  })
}
