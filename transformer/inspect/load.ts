import { compileFunction } from 'node:vm'
import type { Spec } from '../../packages/core/codec/codec.js'
import type { Type as Loaded } from '../../packages/core/types/type.js'
import { stampOf, type Type } from '../../packages/schema/index.js'
import { emitSpec, type Classes } from '../emit/index.js'

function unreachable(): never {
  throw new Error('A stripped schema refers to no class.')
}

const NO_CLASSES: Classes = {
  typeOf: unreachable,
  stampOf: unreachable,
  expressionOf: unreachable,
  wrapperOf: unreachable,
}

/** Generates and loads the code that a build would, for a stripped schema. */
export async function load(type: Type, name: string): Promise<Loaded<unknown>> {
  // A static namespace import would put an object of all helpers in the runtime's own chunk, and so in
  // every user's bundle.
  const runtime = await import('../../packages/core/runtime.js')
  const spec = emitSpec({ name, stamp: stampOf(type), main: { type }, others: [] }, NO_CLASSES, 'runtime')
  const create = compileFunction(`'use strict'; return ${spec}`, ['runtime']) as (helpers: object) => Spec
  return runtime.defineType(create(runtime)) as Loaded<unknown>
}
