import type { Suite } from './suite.js'

/** In the order of the target table. Loaded on demand, so that a run needs only the tools of its suites. */
export const suites = {
  speed: async () => (await import('./speed.js')).measureSpeed,
  documents: async () => (await import('./documents.js')).measureDocuments,
  chromium: async () => (await import('./chromium.js')).measureChromium,
  scaling: async () => (await import('./scaling.js')).measureScaling,
  cost: async () => (await import('./cost.js')).measureCost,
  editing: async () => (await import('./editing.js')).measureEditing,
  packages: async () => (await import('./packages.js')).measurePackages,
  unions: async () => (await import('./unions.js')).measureUnions,
  transparent: async () => (await import('./transparent.js')).measureTransparent,
  stream: async () => (await import('./stream.js')).measureStream,
  pack: async () => (await import('./pack.js')).measurePack,
  cache: async () => (await import('./cache.js')).measureCache,
  'cache-memory': async () => (await import('./cache-memory.js')).measureCacheMemory,
} satisfies Record<string, () => Promise<Suite>>

export type SuiteName = keyof typeof suites
