import { Type, type Static } from '@sinclair/typebox'
import { Value } from '@sinclair/typebox/value'
import { derive } from 'zerive'
import type { Samples } from '../case.js'

const schema = Type.Recursive((Menu) =>
  Type.Object({
    label: Type.String(),
    access: Type.Union([Type.Literal('public'), Type.Literal('staff')]),
    path: Type.Optional(Type.TemplateLiteral([Type.Literal('/'), Type.String()])),
    size: Type.Readonly(Type.Tuple([Type.Number(), Type.Number()])),
    hints: Type.Record(Type.Number(), Type.Union([Type.Boolean(), Type.String()])),
    items: Type.Array(Menu),
  }),
)
type Menu = Static<typeof schema>

export const Root = derive<Menu>()

export function samples(): Samples<Menu> {
  const leaf = {
    label: 'Crew',
    access: 'staff',
    path: '/crew',
    size: [8, 1],
    hints: { 1: true, 20: 'new' },
    items: [],
  }
  return {
    menu: Value.Parse(schema, { label: 'Home', access: 'public', size: [4, 2], hints: {}, items: [leaf] }),
  }
}
