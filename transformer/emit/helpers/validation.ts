// The parts that the validator and the deserializer share: both must refuse exactly the same bytes.
import { layoutOf, type Option, type Type } from '../../../packages/schema/index.js'
import { isNone } from './niche.js'
import { COUNT_AT, I32, load, sizeOf, U32 } from './parts.js'
import { AT, At, code } from '../printer/code.js'

/** Claims the single `target` of the pointer at `at`, as `start`, while `inside` runs. */
export function inTarget(target: Type, inside: string): string {
  const { size, align } = layoutOf(target)
  return code`
    const start = at + ${load(I32, AT)};
    const end = reader.enter(at, start, ${size}, ${align});
    ${inside}
    reader.leave(start + ${size}, end);`
}

/** Claims the `count` elements of the slice at `at`, from `start`, while `inside` runs. */
export function inSlice(element: Type, inside: string): string {
  const { size, align } = layoutOf(element)
  return code`
    const start = at + ${load(I32, AT)};
    const count = ${load(U32, COUNT_AT)};
    const end = reader.enter(at, start, count * ${size}, ${align});
    ${size === 0 ? 'reader.countEmpty(at, count);' : ''}
    ${inside}
    reader.leave(start + count * ${size}, end);`
}

export function eachElement(
  element: Type,
  count: string | number,
  start: string,
  visit: (at: At) => string,
): string {
  return code`
    let i = 0;
    try {
      for (let next = ${start}; i < ${count}; i++, next += ${sizeOf(element)}) {
        ${visit(new At('next'))}
      }
    } catch (error) {
      throw $within(error, i);
    }`
}

/** Runs `lines`, which keep `step` at the part in hand, and adds that to the path of a failure. */
export function withSteps(lines: readonly string[]): string {
  return code`
    let step;
    try {
      ${lines}
    } catch (error) {
      throw $within(error, step);
    }`
}

/** Declares `data` for a function body that uses it. */
export function withData(body: string): string {
  return /\bdata\.get/.test(body) ? `const data = reader.data;\n${body}` : body
}

/** An expression that validates an option's tag, and tells whether it has a value. */
export function isSome(type: Option, at: At): string {
  return type.niche ? `!(${isNone(type, at, load)})` : code`$isSome(reader, ${at})`
}
