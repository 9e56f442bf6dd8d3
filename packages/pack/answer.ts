export interface PackResponse {
  status: number
  /** Names are in lower case. */
  headers: Record<string, string>
  /** A window on the pack, which must not be changed. `null` for `HEAD`, and where the status has no body. */
  body: Uint8Array | null
}

/** Answers are made ahead of time and shared between requests. */
export interface Answer {
  readonly status: number
  readonly headers: Readonly<Record<string, string>>
  readonly body: Uint8Array | null
  /** The site's own 404 page, which middleware sends rather than passing the request on. */
  readonly isPage?: true
}

/** An answer that is no file. It is not to be reused unchecked, since the next pack may answer otherwise. */
export function plain(status: number, text: string, headers: Answer['headers'] = {}): Answer {
  const body = new TextEncoder().encode(`${text}\n`)
  return {
    status,
    headers: {
      'content-type': 'text/plain; charset=utf-8',
      'content-length': String(body.length),
      'cache-control': 'no-cache',
      ...headers,
    },
    body,
  }
}

/** Whether text is safe as the value of a header. */
export const isFieldValue = (text: string): boolean => /^[\t\x20-\x7e]*$/.test(text)
