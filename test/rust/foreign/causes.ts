import { readFileSync } from 'node:fs'
import type { Type } from '../../../packages/schema/index.js'
import { layoutNamed } from '../../../transformer/frontend/index.js'
import { createInspector, type Inspector } from '../../../transformer/inspect/inspect.js'
import { compile } from '../../commands/compile.js'
import type { FEATURES } from './samples.js'

/** What `zerive inspect` calls each format. */
export const CAUSES: Record<keyof typeof FEATURES, string | undefined> = {
  default: undefined,
  big_endian: 'rkyv 0.8 with the feature big_endian',
  unaligned: 'rkyv 0.8 with the feature unaligned',
  pointer_width_16: 'rkyv 0.8 with the feature pointer_width_16',
  pointer_width_64: 'rkyv 0.8 with the feature pointer_width_64',
  all_three: 'rkyv 0.8 with the features big_endian, unaligned and pointer_width_64',
  v7: 'rkyv 0.7',
  v7_strict: 'rkyv 0.7 with the feature strict',
  v7_size_16: 'rkyv 0.7 with the feature size_16',
  v7_size_64_be: 'rkyv 0.7 with the features archive_be and size_64',
}

const { cx, files } = compile([
  readFileSync(new URL('../../commands/fixtures/formats.ts', import.meta.url), 'utf8'),
])
const inspectors = new Map<string, Inspector>()

export async function hintOn(name: string, bytes: Uint8Array): Promise<string | undefined> {
  if (!inspectors.has(name))
    inspectors.set(name, await createInspector(layoutNamed(cx, files[0]!, name) as Type, name))
  return inspectors.get(name)!(bytes).hint()
}

export const causeOf = async (name: string, bytes: Uint8Array): Promise<string | undefined> =>
  /written by (.*?)(: every|\. Zerive)/.exec((await hintOn(name, bytes)) ?? '')?.[1]
