import type { JsonValue } from 'type-fest'
import { derive } from 'zerive'
import { samplesFrom, type Files, type Samples } from '../case.js'

export const Root = derive<JsonValue>()

export function samples(files: Files): Samples<JsonValue> {
  const manifests = files.packages.map((folder) => `${folder}/package.json`)
  return {
    ...samplesFrom([...manifests, 'mime-db/db.json', 'world-atlas/land-110m.json'], files.json<JsonValue>),
    null: null,
    text: 'Tromsø',
    empties: [[], {}, '', 0, false, null, [[]], { '': {} }],
    "keys named like a map's members": { size: 1, get: 'a', has: [true], keys: null, length: 2 },
  }
}
