import type { Contender } from './contender.js'

/** Loaded on demand, so that a process holds only the library that it times. */
export const contenders = {
  zerive: () => import('./zerive/index.js'),
  json: () => import('./json.js'),
  avsc: () => import('./avsc/index.js'),
  msgpackr: () => import('./msgpackr.js'),
  flatbuffers: () => import('./flatbuffers/index.js'),
} satisfies Record<string, () => Promise<{ contender: Contender }>>

export type ContenderName = keyof typeof contenders
