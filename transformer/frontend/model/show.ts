import { showType } from '../../../packages/schema/index.js'
import type { Applied, Shape } from './shape.js'

function showApplied({ container, args: shapes }: Applied): string {
  const args = shapes.map(showShape).join(', ')
  switch (container.kind) {
    case 'vec':
      if (container.only) return `an iterator of ${args}`
      return container.typed ?? `${args.includes('|') ? `(${args})` : args}[]`
    case 'option':
      return `${args} | ${container.none}`
    case 'array':
      return `FixedArray<${args}, ${container.length}>`
    case 'tuple':
      return `[${args}]`
    case 'box':
      return `Box<${args}>`
    case 'lazy':
      return `Lazy<${args}>`
    case 'formula':
      return showShape(shapes[0]!)
    case 'shared':
      return `${{ rc: 'Rc', arc: 'Arc', weak: 'Weak' }[container.flavor]}<${args}>`
    case 'map': {
      const name =
        { hash: '', btree: 'BTree', index: 'Index' }[container.flavor] + (shapes[1] ? 'Map' : 'Set')
      return `${container.record ? 'Record' : name}<${args}>`
    }
    default:
      return args
  }
}

/** A shape as a message shows it. */
export function showShape(shape: Shape): string {
  switch (shape.kind) {
    case 'leaf':
      return showType(shape.type).replace('f64', 'number')
    case 'literal':
      return typeof shape.value === 'string' ? `'${shape.value}'` : String(shape.value)
    case 'union':
      return shape.name ?? shape.members.map(showShape).join(' | ')
    case 'applied':
      return showApplied(shape)
    case 'object':
    case 'alias':
      return shape.name
    default:
      return '…'
  }
}
