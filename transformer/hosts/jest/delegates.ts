// The transformer that would have had a file without us, and the way in which it gets the generated code.
import * as nodeModule from 'node:module'
import { fileURLToPath } from 'node:url'
import remapping from '@jridgewell/remapping'
import type ts from 'typescript'
import { builtEntry } from '../compile/built-entry.js'
import { withInlineMap } from '../compile/inline-map.js'
import { normalizePath } from '../compile/tsconfig.js'
import { applyToText } from '../rewrite/apply-text.js'
import type { Rewrite } from '../rewrite/rewrite.js'
import type { Output, ProjectConfig, Transformer, TransformEntry, TransformOptions } from './protocol.js'

export interface Plan {
  readonly file: ts.SourceFile
  readonly rewrite: Rewrite
}

export interface Handover {
  readonly text: string
  finish(output: Output): Output
}

export interface Delegate {
  readonly transformer: Transformer
  optionsFrom(options: TransformOptions): TransformOptions
  handOver(plan: Plan, options: TransformOptions): Handover
}

const TS_JEST = /[\\/](ts-jest|jest-preset-angular)[\\/]/
const INLINE_MAP = /^\/\/[#@] sourceMappingURL=data:[^,\n]*base64,(\S*)\s*$(?![^])/m

export function delegateOf(entry: TransformEntry | undefined, config: ProjectConfig): Delegate {
  if (!entry) return textDelegate({ process: stripTypes }, {})
  const [, path, settings = {}] = entry
  return TS_JEST.test(path)
    ? tsJestDelegate(path, settings, config)
    : textDelegate(load(path, settings), settings)
}

/** What Jest does with a file that has no transformer, where Node can. */
function stripTypes(text: string): Output {
  const { stripTypeScriptTypes } = nodeModule as { stripTypeScriptTypes?: (text: string) => string }
  return { code: stripTypeScriptTypes?.(text) ?? text }
}

function load(path: string, settings: object): Transformer {
  type Loaded = Transformer & { default?: Loaded; createTransformer?(settings: object): Transformer }
  const loaded = nodeModule.createRequire(path)(path) as Loaded
  const exported = loaded.default ?? loaded
  const transformer = exported.createTransformer?.(settings) ?? exported
  if (transformer.process ?? transformer.processAsync) return transformer
  throw new Error(`zerive/jest cannot hand files on to ${path}, which does not give a transformer at once.`)
}

function textDelegate(transformer: Transformer, transformerConfig: object): Delegate {
  return {
    transformer,
    optionsFrom: (options) => ({ ...options, transformerConfig }),
    handOver({ file, rewrite }, { instrument }) {
      const { code, map } = applyToText(file, rewrite)
      const ours = JSON.stringify({ ...map, sources: [file.fileName] })
      // Babel notes positions for coverage as it goes, so it has to know our map, and joins it to its own.
      if (instrument && transformer.canInstrument)
        return { text: withInlineMap(code, ours), finish: (output) => output }
      return { text: code, finish: (output) => remapped(output, ours) }
    },
  }
}

function remapped({ code, map }: Output, ours: string): Output {
  const inline = INLINE_MAP.exec(code)?.[1]
  const theirs = map || (inline && Buffer.from(inline, 'base64').toString())
  const maps = theirs ? [typeof theirs === 'string' ? theirs : JSON.stringify(theirs), ours] : [ours]
  const joined = remapping(maps, () => null).toString()
  // A debugger reads the one in the text.
  return { code: withInlineMap(code.replace(INLINE_MAP, ''), joined), map: JSON.parse(joined) as object }
}

/** Shared, because ts-jest keeps the first options that it sees for a config, and all later transformers use those. */
const waiting = new Map<string, Rewrite>()

function rewriteOf(fileName: string): Rewrite | undefined {
  const path = normalizePath(fileName)
  const rewrite = waiting.get(path)
  waiting.delete(path)
  return rewrite
}

function tsJestDelegate(path: string, settings: object, { globals }: ProjectConfig): Delegate {
  const { astTransformers }: { astTransformers?: { before?: unknown[] } } = {
    ...(globals?.['ts-jest'] as object | undefined),
    ...settings,
  }
  const ours = { path: fileURLToPath(builtEntry('cjs', 'jest/ts-jest')), options: { rewriteOf } }
  const transformerConfig = {
    ...settings,
    astTransformers: { ...astTransformers, before: [ours, ...(astTransformers?.before ?? [])] },
  }
  let config: ProjectConfig | undefined
  return {
    transformer: load(path, transformerConfig),
    optionsFrom(options) {
      // A config that differs, or ts-jest would use the options of an entry that compiled a `.js` file first.
      config ??= { ...options.config, globals: { ...globals, zerive: true } }
      return { ...options, config, transformerConfig }
    },
    handOver({ file, rewrite }) {
      waiting.set(file.fileName, rewrite)
      return {
        text: file.text,
        finish(output) {
          if (!waiting.delete(file.fileName)) return output
          throw new Error(`ts-jest compiled ${file.fileName} without Zerive's transformer.`)
        },
      }
    },
  }
}
