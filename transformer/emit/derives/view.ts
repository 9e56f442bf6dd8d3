import {
  FIELD_TRAITS,
  fingerprintOf,
  isFlat,
  lacksWrite,
  memo,
  offsetOf,
  type Enum,
  type Field,
  type FixedArray,
  type Struct,
  type Type,
  type Variant,
  type Vec,
} from '../../../packages/schema/index.js'
import { isNone } from '../helpers/niche.js'
import { peekNumber } from '../helpers/numbers.js'
import { COUNT_AT, initialValue, partsAt, refusedFields, sizeOf } from '../helpers/parts.js'
import { contentOf, hasBody, onVariants } from '../helpers/variants.js'
import { At, AT, code, literal, propertyKey } from '../printer/code.js'
import type { Unit } from '../printer/unit.js'
import { noter } from './note.js'

/** An expression for the archived value at `at` in `bytes`. It does not validate. */
export function view(unit: Unit, type: Type, at: At): string {
  switch (type.kind) {
    case 'number':
      return peekNumber(type, at)
    case 'boolean':
      return code`bytes[${at}] === 1`
    case 'char':
      return code`$char(bytes, ${at})`
    case 'string':
      return code`$viewString(bytes, ${at})`
    case 'str':
      return code`$viewStr(bytes, ${at})`
    case 'constant':
      return literal(type.value)
    case 'option':
      return code`${isNone(type, at, peekNumber)} ? ${type.none} : ${view(unit, type.inner, at.plus(offsetOf(type, 0)))}`
    case 'vec':
    case 'array':
      return type.kind === 'vec' && type.typed
        ? code`$viewTyped(bytes, ${at}, $typedArrayClass("${type.typed}"))`
        : code`new ${listView(unit, type)}(bytes, ${at})`
    case 'struct':
      if (!unit.codecFor(type)) return code`new ${structView(unit, type, type)}(bytes, ${at})`
  }
  return code`${unit.callee('view', type, viewer)}(bytes, ${at})`
}

/** Statements that assign `value`, if the type allows that. A shared target is left alone: others point to it too. */
function assign(unit: Unit, type: Type, at: At, name: string): string | undefined {
  if (!unit.wants('mutate') || lacksWrite(type) || sizeOf(type) === 0) return undefined
  if (isFlat(type))
    return code`$assignField(this[$BYTES], ${at}, ${sizeOf(type)}, ${noter(unit, type)}, value, ${name});`
  if (type.kind === 'box') {
    const target = new At(code`$follow(this[$BYTES], ${at}, ${sizeOf(type.inner)})`)
    return assign(unit, type.inner, target, name)
  }
  if (type.kind !== 'option') return undefined
  const inner = assign(unit, type.inner, at.plus(offsetOf(type, 0)), name)
  return (
    inner &&
    code`{
      const bytes = this[$BYTES];
      if (!$hasTarget(${isNone(type, at, peekNumber)}, value === ${type.none}, ${name})) return;
      ${inner}
    }`
  )
}

function traitsOf({ omittable, type, role, setter }: Field): string {
  const traits =
    (omittable ? FIELD_TRAITS.omittable : 0) |
    (type.kind === 'skipped' ? FIELD_TRAITS.skipped : 0) |
    (role === 'computed' ? FIELD_TRAITS.computed : 0) |
    (setter ? FIELD_TRAITS.setter : 0)
  return traits.toString(16)
}

/** `whole` is the type that begins where the view does: the struct itself, or the enum of a variant. */
function structView(unit: Unit, type: Struct, whole: Type): string {
  return unit.declare('View', type, (name) => {
    const getters = partsAt(type, new At('this[$AT]')).map((part) => {
      const key = part.rest ? '[$REST]' : propertyKey(String(part.key))
      const assignment = assign(unit, part.type, part.at, literal(part.step))
      const setter = assignment && `set ${key}(value) {\n${assignment}\n}`
      return code`
        get ${key}() {
          const bytes = this[$BYTES];
          return ${view(unit, part.type, part.at)};
        }
        ${setter || ''}`
    })
    const shown = type.fields.filter(
      (field) => field.role !== 'ignored' && !field.rest && !refusedFields(type).includes(field as never),
    )
    for (const field of shown) {
      if (field.type.kind === 'skipped')
        getters.push(`get ${propertyKey(field.name)}() {\nreturn ${initialValue(unit, field.type)};\n}`)
    }
    const fields = shown.map((field) => literal(field.name)).join(', ')
    const owner = type.owner ? `${unit.link(type.owner)}.owner` : 'undefined'
    return code`
      class ${name} {
        constructor(bytes, at) {
          this[$BYTES] = bytes;
          this[$AT] = at;
        }
        ${getters}
      }
      $defineStructView(${name}, "${fingerprintOf(whole)}", ${literal(type.viewName ?? `Archived${type.name}`)}, [${fields}], ${owner}, "${shown.map(traitsOf).join('')}");
      ${shown.some((field) => field.name === 'toJSON') ? `$defineOwnFields(${name});` : ''}
      ${partsAt(type).some((part) => part.rest) ? `$defineRestView(${name});` : ''}`
  })
}

/** The first union to have a struct gets its view. The others derive theirs from that. */
const firstUnions = memo((_: Unit) => new Map<Struct['fields'], Enum>())

function variantView(unit: Unit, variant: Variant, whole: Enum): string {
  if (!hasBody(variant)) return literal(variant.value)
  const { body } = variant
  if (body.bare) return view(unit, ...contentOf(variant))
  const first = firstUnions(unit).get(body.fields) ?? whole
  firstUnions(unit).set(body.fields, first)
  const base = structView(unit, body, first)
  const declare = (name: string): string =>
    `const ${name} = $variantView(${base}, "${fingerprintOf(whole)}");`
  return `new ${first === whole ? base : unit.declare('View', body, declare, body)}(bytes, at)`
}

function listView(unit: Unit, type: Vec | FixedArray): string {
  const size = sizeOf(type.element)
  const isScalar = ['number', 'boolean', 'char', 'string'].includes(type.element.kind)
  const slot = new At(`this[$START] + $slotIn(index, this.length) * ${size}`)
  const setter = (): string => {
    const assignment = assign(unit, type.element, slot, '"[" + index + "]"')
    return assignment ? `set(index, value) {\n${assignment}\n}` : ''
  }
  return unit.declare(
    'View',
    type,
    (name) => code`
      class ${name} {
        constructor(bytes, at) {
          this.length = ${type.kind === 'vec' ? code`$u32(bytes, ${COUNT_AT})` : type.length};
          this[$BYTES] = bytes;
          this[$AT] = at;
          this[$START] = ${type.kind === 'vec' ? `$follow(bytes, at, this.length * ${size})` : 'at'};
        }
        at(index) {
          const i = $indexIn(index, this.length);
          if (i < 0) return undefined;
          const bytes = this[$BYTES];
          const at = this[$START] + i * ${size};
          return ${view(unit, type.element, AT)};
        }
        ${setter()}
      }
      ${isScalar ? '$defineScalarsView' : '$defineVecView'}(${name}, "${fingerprintOf(type)}"${type.element.kind === 'struct' ? `, ${size}` : ''});`,
  )
}

function body(unit: Unit, type: Type): string {
  switch (type.kind) {
    case 'tuple':
      return `return [${partsAt(type)
        .map((part) => view(unit, part.type, part.at))
        .join(', ')}];`
    case 'box':
      return code`
        const start = $follow(bytes, at, ${sizeOf(type.inner)});
        return ${view(unit, type.inner, new At('start'))};`
    case 'enum':
      return code`
        ${onVariants('bytes[at]', type.variants, (variant) => `return ${variantView(unit, variant, type)};`)}
        $corrupt(at);`
    default:
      return `return ${view(unit, type, AT)};`
  }
}

/** The function that gives the view of a `type`. */
export function viewer(unit: Unit, type: Type): string {
  return unit.function('view', type, 'bytes, at', () => body(unit, type))
}
