import type { Contender } from './contender.js'

/** Loaded on demand, so that a process holds only the library that it times. */
export const contenders = {
  zerive: () => import('./zerive/index.js'),
  json: () => import('./json.js'),
  avsc: () => import('./avsc/index.js'),
  msgpackr: () => import('./msgpackr.js'),
  'msgpackr-bundled': () => import('./msgpackr.js').then(({ bundled }) => ({ contender: bundled })),
  'msgpackr-plain': () => import('./msgpackr.js').then(({ plain }) => ({ contender: plain })),
  'cbor-x': () => import('./cbor-x.js'),
  'cbor-x-bundled': () => import('./cbor-x.js').then(({ bundled }) => ({ contender: bundled })),
  'cbor-x-plain': () => import('./cbor-x.js').then(({ plain }) => ({ contender: plain })),
  protobufjs: () => import('./protobufjs/index.js'),
  fury: () => import('./fury/index.js'),
  flatbuffers: () => import('./flatbuffers/index.js'),
} satisfies Record<string, () => Promise<{ contender: Contender }>>

export type LibraryName = keyof typeof contenders

/** rkyv runs natively. It is a reference, and never counts as a peer. */
export type ContenderName = LibraryName | 'rkyv'

export const contenderNames = [...Object.keys(contenders), 'rkyv'] as ContenderName[]
