import type { Contender } from '../contender.js'
import { dictionary } from './dictionary.js'
import { log } from './log.js'
import { mesh } from './mesh.js'
import { message } from './message.js'
import { save } from './save.js'
import { signal } from './signal.js'

export const contender: Contender = { log, mesh, message, save, dictionary, signal }
