import { createHash } from 'node:crypto'
import { createRequire } from 'node:module'
import { setImmediate } from 'node:timers/promises'
import { formatDiagnostic, formatErrors } from '../compile/diagnostics.js'
import { DiskState } from '../compile/disk-state.js'
import { ProjectService } from '../compile/service.js'
import type { Rewrite } from '../rewrite/rewrite.js'
import { type Delegate, delegateOf, type Handover, type Plan } from './delegates.js'
import type { Output, Step, Transformer, TransformEntry, TransformOptions } from './protocol.js'

export interface JestOptions {
  /** A tsconfig file or its folder. By default, each file takes the nearest `tsconfig.json`. */
  readonly tsconfig?: string
}

const OUR_ENTRY = /[\\/]transformer[\\/]hosts[\\/]jest[\\/]index\.js$/

/** Jest makes a new transformer for each test file, so all that is slow to make lives here. */
const services = new Map<string | undefined, ProjectService>()
let disk = new DiskState()
let generation = 0

/** Adds the generated code to a file, and hands it on to the next entry of `transform` that matches. */
export function createTransformer(settings: JestOptions = {}): Transformer {
  const { tsconfig } = settings
  if (!services.has(tsconfig)) services.set(tsconfig, new ProjectService({ tsconfig }))
  const service = services.get(tsconfig)!
  service.invalidate()
  expireWithTypes(settings)
  const delegates = new Map<TransformEntry | undefined, Delegate>()
  const plans = new Map<string, { text: string; plan: Plan | undefined }>()
  let instrumented = false

  function delegateFor(path: string, { config }: TransformOptions): Delegate {
    const entry = config.transform.find(
      ([pattern, transformer]) => !OUR_ENTRY.test(transformer) && new RegExp(pattern).test(path),
    )
    if (!delegates.has(entry)) delegates.set(entry, delegateOf(entry, config))
    return delegates.get(entry)!
  }

  function planOf(text: string, path: string): Plan | undefined {
    const known = plans.get(path)
    if (known?.text === text) return known.plan
    const { output, diagnostics, watchFiles } = service.plan(path, text)
    for (const file of watchFiles) disk.noteFile(file)
    const errors = formatErrors(diagnostics)
    if (errors) throw new Error(errors)
    const plan = output && { file: output.file, rewrite: uncounted(output.rewrite) }
    plans.set(path, { text, plan })
    return plan
  }

  function handOver(delegate: Delegate, text: string, path: string, options: TransformOptions): Handover {
    const plan = planOf(text, path)
    for (const warning of plan?.rewrite.diagnostics ?? []) console.warn(formatDiagnostic(warning))
    return plan ? delegate.handOver(plan, options) : { text, finish: (output) => output }
  }

  /** The generated code itself is in the key, so nothing that shapes it can be missed. */
  function keyOf(text: string, path: string, options: TransformOptions, theirs: string | undefined): string {
    const { version } = createRequire(import.meta.url)('zerive/package.json') as { version: string }
    const rewrite = planOf(text, path)?.rewrite
    const changes = rewrite && [
      rewrite.imports,
      rewrite.prelude,
      rewrite.erased.map(({ pos }) => pos),
      [...rewrite.calls, ...rewrite.classes, ...rewrite.kept].map((change) => change.text),
    ]
    const parts = [version, path, text, changes, options.instrument, theirs ?? options.configString]
    return createHash('sha256').update(JSON.stringify(parts)).digest('hex')
  }

  return {
    get canInstrument() {
      return instrumented
    },

    getCacheKey(text, path, options) {
      const { transformer, optionsFrom } = delegateFor(path, options)
      return keyOf(text, path, options, transformer.getCacheKey?.(text, path, optionsFrom(options)))
    },

    async getCacheKeyAsync(text, path, options) {
      const { transformer, optionsFrom } = delegateFor(path, options)
      const step: Step<string | Promise<string>> | undefined =
        transformer.getCacheKeyAsync ?? transformer.getCacheKey
      return keyOf(text, path, options, await step?.call(transformer, text, path, optionsFrom(options)))
    },

    process(source, path, options): Output {
      const delegate = delegateFor(path, options)
      const { transformer, optionsFrom } = delegate
      if (!transformer.process) throw new Error(`The transformer for ${path} works only for ES modules.`)
      const { text, finish } = handOver(delegate, source, path, options)
      instrumented = transformer.canInstrument === true
      return finish(transformer.process(text, path, optionsFrom(options)))
    },

    async processAsync(source, path, options): Promise<Output> {
      const delegate = delegateFor(path, options)
      const { transformer, optionsFrom } = delegate
      const { text, finish } = handOver(delegate, source, path, options)
      const step: Step<Output | Promise<Output>> = (transformer.processAsync ?? transformer.process)!
      const output = finish(await step.call(transformer, text, path, optionsFrom(options)))
      // In a turn of its own, so that Jest has read the flag before another file sets it.
      await setImmediate()
      instrumented = transformer.canInstrument === true
      return output
    },
  }
}

/**
 * Under `--watch --runInBand`, Jest keeps each output in memory for as long as its source's time and the config's
 * JSON stay the same, and asks for no key. Our options are part of that JSON, so they change when a type does.
 */
function expireWithTypes(settings: JestOptions): void {
  if ('toJSON' in settings || !Object.isExtensible(settings)) return
  Object.defineProperty(settings, 'toJSON', {
    value(): object {
      if (disk.isOutdated()) {
        disk = new DiskState()
        generation++
      }
      return generation === 0 ? { ...settings } : { ...settings, generation }
    },
  })
}

/** Coverage drops generated lines, which map to nothing. But the test of a call's cache is on the user's line. */
function uncounted(rewrite: Rewrite): Rewrite {
  const calls = rewrite.calls.map(({ node, text }) => ({
    node,
    text: text.replace(/^\(/, '(/* istanbul ignore next */ '),
  }))
  return { ...rewrite, calls }
}
