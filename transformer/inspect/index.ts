export { createInspector, type InspectOptions } from './inspect.js'
export { openSource } from './source.js'
export { tableLines } from './table.js'
