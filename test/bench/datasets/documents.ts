// Published data under its published types. harness/documents.ts prepares the files.
import type { Dataset } from './index.js'

/** Beside the packages that hold the types. The path is relative to the built file, in dist/datasets. */
export function documentFile(name: string): URL {
  return new URL(`../../../packages/dist/bench/${name}`, import.meta.url)
}

function document(name: string, description: string, keysAreData = false): Dataset<'document'> {
  // Not imported, because the list of datasets is also loaded in a browser.
  const create = () =>
    JSON.parse(process.getBuiltinModule('node:fs').readFileSync(documentFile(`${name}.json`), 'utf8'))
  return { shape: 'document', description, document: name, keysAreData, length: 1, create }
}

export const documents = {
  mdast: document('mdast', "the Markdown tree of type-fest's README"),
  estree: document('estree', "the syntax tree of Acorn's source"),
  geojson: document('geojson', 'the countries of world-atlas at 1:110m'),
  'mime-db': document('mime-db', 'all of mime-db, which is one large record', true),
  browsers: document('browsers', "`browsers` in MDN's browser data", true),
  'compat-data': document('compat-data', "all of MDN's browser data", true),
}

export type DocumentName = keyof typeof documents

export const documentNames = Object.keys(documents) as DocumentName[]

export function isDocument(name: string): name is DocumentName {
  return name in documents
}

/** Those of the mean. `browsers` stands for the browser data, so that it does not count twice. */
export const AVERAGED = documentNames.filter((name) => name !== 'compat-data')
