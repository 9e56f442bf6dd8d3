import { createRandom, pick, type Random } from '../../fuzz/random.js'
import * as containers from './containers.js'
import { archivedClass, choice, generic, struct, TYPE_NAMES, union } from './declarations.js'
import { encoded, floatKeyed, linked, openTuple, withRest } from './ordinary.js'
import { shared, weak } from './pointers.js'
import { scalar } from './scalars.js'
import { times, type Draw, type Maker, type Role, type Sample, type Schema, type Twin } from './twin.js'
import { expression, mixed, wide } from './unions.js'
import { OWN_WRAPPER } from './wrappers.js'

export interface Case {
  readonly seed: number
  /** A TypeScript module that exports the type as `Root`, and `values`. */
  readonly source: string
  /** The same values, as Rust expressions. */
  readonly values: readonly string[]
  readonly hasEquals: boolean
  readonly hasOrder: boolean
}

const { array, bincoded, box, collection, lazy, list, option, record, recursion, result, tuple, typedArray } =
  containers

const STANDARD = [list, list, array, tuple, option, option, box, result, typedArray]
const FOR_KEYS = [
  ...STANDARD,
  struct,
  generic,
  archivedClass,
  choice,
  union,
  shared,
  mixed,
  mixed,
  openTuple,
  wide,
]

const ORDINARY = [encoded, encoded, floatKeyed, linked, expression, withRest]

const MAKERS: Record<Role, readonly Maker[]> = {
  bincode: [...STANDARD, collection],
  hashed: FOR_KEYS,
  sorted: FOR_KEYS,
  value: [
    ...FOR_KEYS,
    collection,
    collection,
    collection,
    record,
    shared,
    weak,
    recursion,
    recursion,
    bincoded,
    lazy,
    ...ORDINARY,
  ],
}

/** Every third schema is mostly made of the types that Rust lacks, so that those meet one another. */
const MOSTLY_ORDINARY = {
  ...MAKERS,
  value: [
    ...ORDINARY,
    mixed,
    mixed,
    openTuple,
    wide,
    struct,
    archivedClass,
    list,
    option,
    record,
    recursion,
    collection,
  ],
}

const ROOTS = [
  archivedClass,
  archivedClass,
  archivedClass,
  union,
  struct,
  collection,
  tuple,
  list,
  mixed,
  withRest,
]

/** Values that differ in a single draw agree in most places, so that comparing them has to go deep. */
function drawValues(seed: number, root: Twin): Sample[] {
  const chance = createRandom(seed, 'changes')
  let draws = 0
  const drawValue = (stream: number, changed = -1): Sample => {
    const original = createRandom(seed, 'values', stream)
    draws = 0
    const random: Random = (limit) =>
      (original(limit) + (draws++ === changed ? 1 + chance(limit - 1) : 0)) % limit
    const draw: Draw = { random, depth: 0, targets: [] }
    const { js, rust } = root.sample(draw)
    const { targets } = draw
    return {
      js: `(() => { ${targets.map((each) => `const ${each.variable} = ${each.js}; `).join('')}return ${js} })()`,
      rust: `{ ${targets.map((each) => `let ${each.variable} = ${each.rust}; `).join('')}${rust} }`,
    }
  }
  return [drawValue(0), drawValue(1), ...times(2, () => drawValue(1, chance(draws)))]
}

export function generate(seed: number): Case {
  const random = createRandom(seed, 'schema')
  const makers = seed % 3 === 0 ? MOSTLY_ORDINARY : MAKERS
  const schema: Schema = {
    random,
    declarations: [],
    open: [],
    pointers: [],
    flavors: pick<Schema['flavors']>(random, [['Rc'], ['Arc'], ['Rc', 'Arc']]),
    ordered: random(5) === 0,
    typeNames: [...TYPE_NAMES],
    hasEquals: true,
    hasOrder: true,
    twin: (request) =>
      (request.room <= 0 || random(3) === 0 ? scalar : pick(random, makers[request.role]))(schema, request),
  }
  const root = pick(random, ROOTS)(schema, { role: 'value', room: 3 })
  const values = drawValues(seed, root)
  const source = [
    "import * as z from 'zerive'",
    OWN_WRAPPER,
    ...schema.declarations.filter(Boolean),
    `export const Root = z.derive<${root.ts}>(${schema.ordered ? "{ records: 'ordered' }" : ''})`,
    `export const values = [\n${values.map(({ js }) => `  ${js},\n`).join('')}]\n`,
  ].join('\n')
  const { hasEquals, hasOrder } = schema
  return { seed, source, values: values.map(({ rust }) => rust), hasEquals, hasOrder: hasEquals && hasOrder }
}
