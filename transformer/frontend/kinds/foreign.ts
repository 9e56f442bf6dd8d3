// Types of Rust's standard library and the uuid crate: how each is laid out, and what converts to it.
import type { Converter, NumberName } from '../../../packages/schema/index.js'
import type { Context } from '../model/context.js'
import { applied, lazy, leaf, literal, object, union, type Shape } from '../model/shape.js'

const TEXTUAL: Record<string, string> = {
  Uuid: 'uuid',
  IpAddr: 'ip',
  Ipv4Addr: 'ipv4',
  Ipv6Addr: 'ipv6',
  SocketAddr: 'socket',
}

/** Whether the values that a converter takes are strings. */
export function isTextual(via: Converter): boolean {
  return via.kind === 'builtin' && Object.values(TEXTUAL).includes(via.name)
}

function layoutFor(cx: Context, name: string): Shape | undefined {
  const number = (width: NumberName): Shape => leaf(cx, { kind: 'number', name: width })
  const octets = (length: number): Shape => applied(cx, { kind: 'array', length }, [number('u8')])
  const struct = (title: string, fields: Record<string, Shape>): Shape =>
    object(
      cx,
      title,
      Object.entries(fields).map(([field, shape]) => ({ name: field, shape })),
    )
  const versions = (v4: Record<string, Shape>, v6: Record<string, Shape>): Shape =>
    union(
      cx,
      [struct('V4', { version: literal(cx, 4), ...v4 }), struct('V6', { version: literal(cx, 6), ...v6 })],
      name,
    )

  switch (name) {
    case 'Date':
      return number('i53')
    case 'Duration':
      return struct(name, {
        secs: number('u64'),
        nanos: leaf(cx, { kind: 'number', name: 'u32', range: 'nanos' }),
      })
    case 'Uuid':
    case 'Ipv6Addr':
      return octets(16)
    case 'Ipv4Addr':
      return octets(4)
    case 'IpAddr':
      return versions({ octets: octets(4) }, { octets: octets(16) })
    case 'SocketAddr':
      return versions(
        { address: struct('SocketAddrV4', { ip: octets(4), port: number('u16') }) },
        {
          address: struct('SocketAddrV6', {
            ip: octets(16),
            port: number('u16'),
            flow: number('u32'),
            scope: number('u32'),
          }),
        },
      )
    default:
      return undefined
  }
}

export function foreign(cx: Context, name: string): Shape | undefined {
  const layout = layoutFor(cx, name)
  if (!layout || name === 'Duration') return layout
  const via: Converter = { kind: 'builtin', name: TEXTUAL[name] ?? 'date' }
  return lazy(cx, ['foreign', name], name, () => applied(cx, { kind: 'convert', via }, [layout]))
}
