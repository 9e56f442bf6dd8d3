import { posix } from 'node:path'
import mime from 'mime-types'

const TEXT = /^text\/|[/+](json|xml|javascript|yaml|toml)$/

export function contentTypeOf(path: string): string {
  const type = mime.lookup(posix.extname(path)) || 'application/octet-stream'
  return TEXT.test(type) ? `${type}; charset=utf-8` : type
}

export const isHtml = (contentType: string): boolean =>
  /^(text\/html|application\/xhtml\+xml)\b/i.test(contentType)
