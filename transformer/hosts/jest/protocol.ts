// The part of Jest's interface to transformers that we use. Spelled out so that our types do not depend on Jest.

/** A pattern, the path of a transformer, and its options. */
export type TransformEntry = readonly [string, string, Record<string, unknown>?]

export interface ProjectConfig {
  readonly transform: readonly TransformEntry[]
  readonly globals?: Readonly<Record<string, unknown>>
}

export interface TransformOptions {
  readonly config: ProjectConfig
  readonly configString: string
  readonly instrument: boolean
  readonly transformerConfig: object
}

export interface Output {
  readonly code: string
  readonly map?: string | object | null
}

export type Step<Result> = (text: string, path: string, options: TransformOptions) => Result

export interface Transformer {
  /** Whether the output is instrumented for coverage already. Jest reads this after each file. */
  readonly canInstrument?: boolean
  readonly getCacheKey?: Step<string>
  readonly getCacheKeyAsync?: Step<Promise<string>>
  readonly process?: Step<Output>
  readonly processAsync?: Step<Promise<Output>>
}
