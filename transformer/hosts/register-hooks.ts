// Node 20 loads these by URL, in a thread of their own. `zerive/register` sees to that.
export { load, resolve } from './node/import.js'
