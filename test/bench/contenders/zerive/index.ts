import type { Contender } from '../contender.js'
import { log } from './log.js'
import { mesh } from './mesh.js'
import { message } from './message.js'

export const contender: Contender = { log, mesh, message }
