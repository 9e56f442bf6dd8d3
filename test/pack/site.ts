import { createHash } from 'node:crypto'

export const SCRIPT = 'export const greet = (name) => `Hello, ${name}`\n'.repeat(40)

/** Bytes that nothing can compress, the same in every run. */
export const noise = (size: number) => createHash('shake256', { outputLength: size }).update('noise').digest()

export const SITE: Record<string, string | Buffer> = {
  'index.html': '<!doctype html><title>Home</title>',
  'app.js': SCRIPT,
  'digits.txt': '0123456789',
  'docs/index.html': '<h1>Docs</h1>',
  'docs/café 100%.CSS': 'a{}',
  'img/logo.png': noise(5000),
  '.well-known/empty': '',
}

export const etagOf = (content: string | Uint8Array) =>
  `"${createHash('sha3-256').update(content).digest('hex')}"`

export const textOf = (bytes: Uint8Array | null) => bytes && new TextDecoder().decode(bytes)
