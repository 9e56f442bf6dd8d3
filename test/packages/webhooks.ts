import type { Files, Samples } from './case.js'

export function webhookExamples<T>(files: Files, event: string): Samples<T> {
  const events = files.json<{ name: string; examples: T[] }[]>(
    '@octokit/webhooks-examples/api.github.com/index.json',
  )
  const { examples } = events.find(({ name }) => name === event)!
  return Object.fromEntries(examples.map((example, index) => [`${event} ${index}`, example]))
}

/** The first example of each event is older than the types, and lacks fields that they require. */
export function refusedAt(name: string): RegExp | undefined {
  return name.endsWith(' 0') ? /repository|issue|pull_request/ : undefined
}
