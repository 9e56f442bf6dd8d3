import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { ValidationError } from 'zerive'
import { loadPack, PackError } from 'zerive/pack'
import { failure } from '../api/failure.js'
import { etagOf, textOf } from './site.js'

/** From web-static-pack-packer 0.5.3. */
const stored = Buffer.from(
  readFileSync(new URL('fixtures/version-2.hex', import.meta.url), 'utf8').replace(/\s/g, ''),
  'hex',
)

test('a pack of version 2 opens whole, at any offset of any buffer', () => {
  for (const bytes of [
    stored,
    Uint8Array.from(stored).buffer,
    Buffer.concat([Buffer.of(0), stored]).subarray(1),
  ]) {
    const { files } = loadPack(bytes)
    expect([...files.keys()].sort()).toEqual(['/a/b.txt', '/index.html'])
    expect(textOf(files.get('/index.html')!.content)).toBe('<p>Hi')
    const { content, gzip, brotli, contentType, etag, cacheControl } = files.get('/a/b.txt')!
    expect([textOf(content), textOf(gunzipSync(gzip!))]).toEqual(['ab'.repeat(40), 'ab'.repeat(40)])
    expect([brotli!.length > 0, contentType, etag, cacheControl]).toEqual([
      true,
      'text/plain; charset=utf-8',
      etagOf(content),
      'max-cache',
    ])
  }
})

test.each([
  [stored.with(0, 0), 'NOT_A_PACK', 'its magic is 0x479a01809f248100, not 0x479a01809f24813c'],
  [stored.subarray(0, 15), 'NOT_A_PACK', 'its 15 bytes'],
  ['site.pack', 'NOT_A_PACK', 'takes the bytes'],
  [stored.with(8, 3), 'UNSUPPORTED_VERSION', 'has version 3'],
  [stored.subarray(0, 16), 'DAMAGED', 'cut short'],
])('bad input %# is refused with its reason', (bytes, code, reason) => {
  expect(failure(PackError, () => loadPack(bytes as Uint8Array))).toMatchObject({
    code,
    message: expect.stringContaining(reason),
  })
})

test('a damaged pack is refused at once, with the place', () => {
  const error = failure(PackError, () => loadPack(stored.with(stored.indexOf('text/plain'), 0xff)))
  expect(error.cause).toBeInstanceOf(ValidationError)
  expect(error.message).toContain('files["/a/b.txt"].contentType')
})
