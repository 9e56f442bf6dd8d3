// `zerive/jest`: a transformer, a dependency extractor, and a function that adds both to a config.
import { createTransformer } from './transformer.js'

export { withZerive } from './config.js'

/** Jest leaves `import type` out when it looks for the tests that a change affects. Here types shape code. */
export function extract(code: string, _path: string, byDefault: (code: string) => Set<string>): Set<string> {
  return byDefault(code.replace(/\b(import|export)\s+type\b(?=\s*[{*]|\s+[\w$]+\s+from\b)/g, '$1 '))
}

export default { createTransformer }
