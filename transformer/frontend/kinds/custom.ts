// `CustomHash` and `CustomOrder`, which mark a map and leave its layout as it is.
import { customNameOf } from '../../../packages/schema/index.js'
import type { Context } from '../model/context.js'
import { problems } from '../model/problems.js'
import { applied, invalid, lazy, resolve, type Shape } from '../model/shape.js'
import { showShape } from '../model/show.js'
import { asRecord } from './rest.js'

const FIXES = {
  CustomHash: 'Put it directly around a Map, a Set, a Record, an IndexMap or an IndexSet.',
  CustomOrder: 'Put it directly around a BTreeMap or a BTreeSet.',
}

export function custom(cx: Context, name: keyof typeof FIXES, inner: Shape): Shape {
  const shown = `${name}<${showShape(inner)}>`
  // The map may be an alias that is still being worked out, as in a type that contains itself.
  return lazy(cx, [name, inner], shown, () => {
    const map = asRecord(cx, resolve(inner))
    if (map.kind === 'parameter' || map.kind === 'invalid') return map
    return map.kind === 'applied' && map.container.kind === 'map' && customNameOf(map.container) === name
      ? applied(cx, { ...map.container, custom: true }, map.args)
      : invalid(cx, problems.unsupported(shown, FIXES[name]))
  })
}
