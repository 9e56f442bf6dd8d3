// UUIDs and addresses, read as Rust parses them and shown as Rust displays them.
import { reject } from '../write/scalars.js'
import { invalid, type Converter } from './define.js'

type Octets = Iterable<number>

/** Parsers give nothing for text that is not theirs. */
function textConverter<Stored>(
  expected: string,
  parse: (text: string) => Stored | undefined,
  from: (stored: Stored) => string,
): Converter<string, Stored> {
  return {
    into: (text) => (typeof text === 'string' ? parse(text) : undefined) ?? reject(text, expected),
    from,
  }
}

function parseUuid(text: string): Octets | undefined {
  if (!/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)) return undefined
  return text.match(/\w\w/g)!.map((pair) => parseInt(pair, 16))
}

function showUuid(octets: Octets): string {
  const hex = Array.from(octets, (octet) => (octet + 0x100).toString(16).slice(1)).join('')
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
}

function parseV4(text: string): number[] | undefined {
  const parts = text.split('.')
  const valid =
    parts.length === 4 && parts.every((part) => /^(0|[1-9]\d{0,2})$/.test(part) && Number(part) < 256)
  return valid ? parts.map(Number) : undefined
}

const showV4 = (octets: Octets): string => [...octets].join('.')

function parseV6(text: string): number[] | undefined {
  const halves = text.split('::').map((half, index, all) => {
    const groups = half === '' ? [] : half.split(':')
    const embedded = index === all.length - 1 && groups.length > 0 ? parseV4(groups.at(-1)!) : undefined
    if (embedded) groups.pop()
    if (!groups.every((group) => /^[\da-f]{1,4}$/i.test(group))) return undefined
    return [
      ...groups.flatMap((group) => [parseInt(group, 16) >> 8, parseInt(group, 16) & 0xff]),
      ...(embedded ?? []),
    ]
  })
  const [head, tail] = halves
  if (!head || halves.length > 2) return undefined
  if (halves.length === 1) return head.length === 16 ? head : undefined
  const gap = tail ? 16 - head.length - tail.length : 0
  return gap > 0 ? [...head, ...new Array<number>(gap).fill(0), ...tail!] : undefined
}

/** RFC 5952: the first of the longest runs of zero groups is left out, if it has at least two. */
function showV6(stored: Octets): string {
  const octets = [...stored]
  const groups = Array.from({ length: 8 }, (_, i) =>
    ((octets[2 * i]! << 8) | octets[2 * i + 1]!).toString(16),
  )
  const text = groups.join(':')
  if (text.startsWith('0:0:0:0:0:ffff:')) return `::ffff:${showV4(octets.slice(12))}`
  const runs = [...text.matchAll(/(?:^|:)0(?::0)+(?::|$)/g)]
  const zeros = (run: RegExpExecArray): number => run[0].replaceAll(':', '').length
  const longest = runs.sort((a, b) => zeros(b) - zeros(a))[0]
  return longest ? `${text.slice(0, longest.index)}::${text.slice(longest.index + longest[0].length)}` : text
}

type Ip = { readonly version: 4 | 6; readonly octets: Octets }

function parseIp(text: string): Ip | undefined {
  const octets = parseV4(text) ?? parseV6(text)
  return octets && { version: octets.length === 4 ? 4 : 6, octets }
}

interface Socket {
  readonly version: 4 | 6
  readonly address: {
    readonly ip: Octets
    readonly port: number
    readonly flow?: number
    readonly scope?: number
  }
}

function parseSocket(text: string): Socket | undefined {
  const [, v4, v6, scope = '0', port] = /^(?:([\d.]+)|\[([^%\]]+)(?:%(\d+))?\]):(\d+)$/.exec(text) ?? []
  const ip = v4 ? parseV4(v4) : v6 && parseV6(v6)
  if (!ip || Number(port) > 0xffff || Number(scope) > 0xffffffff) return undefined
  return { version: v4 ? 4 : 6, address: { ip, port: Number(port), flow: 0, scope: Number(scope) } }
}

function showSocket({ version, address: { ip, port, flow, scope } }: Socket): string {
  if (version === 4) return `${showV4(ip)}:${port}`
  if (flow !== 0) invalid('no flow information, which the text of an address cannot hold', String(flow))
  return `[${showV6(ip)}${scope ? `%${scope}` : ''}]:${port}`
}

export const uuidConverter = (): Converter<string, Octets> => textConverter('a UUID', parseUuid, showUuid)
export const ipv4Converter = (): Converter<string, Octets> =>
  textConverter<Octets>('an IPv4 address', parseV4, showV4)
export const ipv6Converter = (): Converter<string, Octets> =>
  textConverter<Octets>('an IPv6 address', parseV6, showV6)
export const ipConverter = (): Converter<string, Ip> =>
  textConverter('an IP address', parseIp, ({ version, octets }) => (version === 4 ? showV4 : showV6)(octets))
export const socketConverter = (): Converter<string, Socket> =>
  textConverter('an address with a port', parseSocket, showSocket)
