import type { Contender } from '../contender.js'
import { log } from './log.js'
import { mesh } from './mesh.js'
import { message } from './message.js'
import { save } from './save.js'

/**
 * The accessors follow what `flatc --ts --gen-object-api` generates, so that running the benchmark needs
 * no `flatc`. The JavaScript library has no verifier: unlike the others, `decode` checks nothing. Nor has
 * it a map, or a search by key.
 */
export const contender: Contender = { log, mesh, message, save }
