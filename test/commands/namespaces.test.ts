import { expect, test } from 'vitest'
import { showType, type Type } from '../../packages/schema/index.js'
import { layoutNamed } from '../../transformer/frontend/index.js'
import { compile } from './compile.js'

const { cx, files } = compile([
  `import { Archive, derive } from 'zerive'
  export type Id = number
  export namespace Api.V1 { export type Id = string }
  export namespace Api {
    export type Id = boolean
    type Hidden = string[]
    export const Flags = derive<boolean[]>()
    @Archive export class User { name = '' }
  }
  namespace Types { export type Id = number[] }
  export import Old = Api.V1`,
])
const find = (name: string) => layoutNamed(cx, files[0]!, name)

test.each([
  ['Id', 'f64'],
  ['Api.Id', 'boolean'],
  ['Api.V1.Id', 'string'],
  ['Old.Id', 'string'],
  ['Api.Hidden', 'string[]'],
  ['Api.Flags', 'boolean[]'],
  ['Api.User', 'User'],
  ['Types.Id', 'f64[]'],
])('%s names a type', (name, shown) => {
  expect(showType(find(name) as Type)).toBe(shown)
})

test.each(['Api.Types', 'Api.V1.User', 'Api.', 'Id.Id', 'Nothing.Id'])('%s names none', (name) => {
  expect(find(name)).toContain(`no class, type or derive constant named ${name}.`)
})
