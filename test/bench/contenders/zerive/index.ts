import type { Contender } from '../contender.js'
import { document, logAsInterfaces, record, rows } from './derived.js'
import { dictionary } from './dictionary.js'
import { log } from './log.js'
import { mesh } from './mesh.js'
import { message } from './message.js'
import { save } from './save.js'
import { signal } from './signal.js'

export const contender: Contender = {
  log: (data, { interfaces }) => (interfaces ? logAsInterfaces(data) : log(data)),
  mesh,
  message,
  save,
  dictionary,
  record,
  rows,
  signal,
  document,
}
