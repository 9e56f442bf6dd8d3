import {
  access,
  accessUnchecked,
  derive,
  fromBytes,
  toBytes,
  type Derived,
  type u8,
  type u16,
  type u32,
  type u53,
} from 'zerive'
import type { Dictionary } from '../../datasets/dictionary.js'
import { documentFile } from '../../datasets/documents.js'
import type { Dataset } from '../../datasets/index.js'
import type * as plain from '../../datasets/log.js'
import type * as table from '../../datasets/rows.js'
import type { Codec } from '../contender.js'

interface Entry extends plain.Entry {
  address: { x0: u8; x1: u8; x2: u8; x3: u8 }
  code: u16
  size: u53
}

const Log = derive<{ entries: Entry[] }>()
const Counts = derive<{ counts: Record<string, u32> }>()
const Rows = derive<{ rows: Record<string, u32>[] }>()

function codec<T>(type: Derived<T>, value: T): Codec {
  return {
    encode: () => toBytes(type, value),
    decode: (bytes) => fromBytes(type, bytes),
    open: (bytes) => accessUnchecked(type, bytes),
    validate: (bytes) => access(type, bytes),
  }
}

export const logAsInterfaces = (data: plain.Log): Codec => codec(Log, data)
export const record = (data: Dictionary): Codec => codec(Counts, data)
export const rows = (data: table.Rows): Codec => codec(Rows, data)

export function document(data: unknown, { document }: Dataset): Codec {
  // Not imported, because this file also runs in a browser.
  const load = process.getBuiltinModule('node:module').createRequire(documentFile('dist/'))
  return codec(load(`./${document}.js`).Root, data)
}
