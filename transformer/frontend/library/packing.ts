// How a manifest is embedded in a script, and found there again.
import type { Manifest } from '../model/manifest.js'

export const MARKER = 'zerive:1:'

/** Without quotes or escapes, so that the text is the same however a minifier spells the string. */
export function packManifest(manifest: Manifest): string {
  const escape = (char: string): string => `%${char.charCodeAt(0).toString(16).padStart(4, '0')}`
  return (
    MARKER +
    JSON.stringify(manifest)
      .replace(/[^ -~]|['`\\$%|<]/g, escape)
      .replaceAll('"', '|')
  )
}

export function manifestsIn(script: string): Manifest[] {
  return [...script.matchAll(new RegExp(`${MARKER}(\\{[^"'\`]*)`, 'g'))].flatMap(([, packed]) => {
    const json = packed!
      .replaceAll('|', '"')
      .replace(/%(\w{4})/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    try {
      return JSON.parse(json) as Manifest
    } catch {
      // Other text that happens to begin alike.
      return []
    }
  })
}
