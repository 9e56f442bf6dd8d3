import { pick } from '../../fuzz/random.js'
import { tupleOf, unsized } from './containers.js'
import { string } from './scalars.js'
import { isKey, part, type Draw, type Maker, type Sample, type Twin } from './twin.js'

const MODULES = { Rc: 'std::rc', Arc: 'std::sync' }

/** Whether an expression makes a new object, which no other pointer can hold yet. */
const isFresh = (js: string): boolean => /^([[{]|new |Object\.|z\.lazy)/.test(js)

/** Sharing follows identity in JavaScript, so equal primitives always have one target. */
function share(draw: Draw, type: string, target: Twin): Sample {
  const known = draw.targets.filter((each) => each.type === `${type} ${target.ts}`)
  const drawn = known.length > 0 && draw.random(2) ? pick(draw.random, known) : target.sample(draw)
  const same = (each: Draw['targets'][number]): boolean =>
    each === drawn || (!isFresh(drawn.js) && each.js === drawn.js && each.type.startsWith(`${type} `))
  if (!draw.targets.some(same)) {
    const rust = `crate::kept(<${type}>::${/^z\.(Str$|Slice<)/.test(target.ts) ? 'from' : 'new'}(${drawn.rust}))`
    draw.targets.push({
      js: drawn.js,
      rust,
      type: `${type} ${target.ts}`,
      variable: `shared${draw.targets.length}`,
    })
  }
  const { js, variable } = draw.targets.find(same) ?? draw.targets.at(-1)!
  return { js: isFresh(js) ? variable : js, rust: `${variable}.clone()` }
}

function strong(flavor: 'Rc' | 'Arc', target: Twin): Twin {
  const rust = `${MODULES[flavor]}::${flavor}<${target.rust}>`
  return { ...target, ts: `z.${flavor}<${target.ts}>`, rust, sample: (draw) => share(draw, rust, target) }
}

export const shared: Maker = (schema, request) => {
  const { random, pointers } = schema
  const flavor = pick(random, schema.flavors)
  // Two variables could hold equal objects, and so make one key twice.
  if (isKey(request.role)) return strong(flavor, random(2) ? string : { ...string, ts: 'z.Str', rust: 'str' })
  if (pointers.length > 0 && random(2)) return pick(random, pointers)
  const pointer = strong(flavor, random(4) ? part(schema, request) : unsized(schema, request))
  pointers.push(pointer)
  return random(2) ? pointer : tupleOf([pointer, pointer])
}

/** Rust cannot compare a `Weak`. The strong pointer beside it decides which of Rust's two it is. */
export const weak: Maker = (schema, request) => {
  const [flavor, other] = schema.flavors
  if (!flavor || other) return shared(schema, request)
  schema.hasEquals = false
  const drawn = part(schema, request)
  const target = drawn.nullable ? tupleOf([drawn]) : drawn
  const owner = strong(flavor, target)
  const watcher: Twin = {
    ts: `z.Weak<${target.ts}>`,
    rust: `${MODULES[flavor]}::Weak<${target.rust}>`,
    sample(draw) {
      if (draw.random(3) === 0) return { js: 'null', rust: `${MODULES[flavor]}::Weak::new()` }
      const { js, rust } = owner.sample(draw)
      return { js, rust: `${MODULES[flavor]}::${flavor}::downgrade(&${rust})` }
    },
  }
  return tupleOf(schema.random(2) ? [watcher, owner] : [owner, watcher])
}
