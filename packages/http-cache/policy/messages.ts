// What a policy is given. A fetch `Request` and `Response` fit.

export type HeadersInput = ConstructorParameters<typeof Headers>[0]

export interface RequestLike {
  readonly url: string
  readonly method?: string
  readonly headers?: HeadersInput
}

export interface ResponseLike {
  readonly status: number
  readonly statusText?: string
  readonly headers?: HeadersInput
}

export interface Heuristic {
  /** Of the time since `Last-Modified`. 0.1 by default. */
  readonly fraction?: number
  /** One day by default. */
  readonly maxSeconds?: number
}

export interface PolicyOptions {
  /** In milliseconds. The present by default. */
  readonly now?: number
  /** When the request was sent, so that the time of the answer's journey counts to its age. */
  readonly requestTime?: number
  /** Heeds `private`, `s-maxage`, `proxy-revalidate` and `Authorization`, as a cache for many users must. */
  readonly shared?: boolean
  /** How long a response stays fresh that does not say. */
  readonly heuristic?: Heuristic | false
  /** More request headers that say who is asking. */
  readonly credentialHeaders?: readonly string[]
  /** Stands for the URL. */
  readonly key?: string
}

export function headersOf({ headers }: RequestLike | ResponseLike): Headers {
  return headers instanceof Headers ? headers : new Headers(headers)
}

export const methodOf = ({ method = 'GET' }: RequestLike): string => method.toUpperCase()
