import type { CodeAction, DocumentSymbol, Hover } from 'vscode-languageserver-types'
import { derive } from 'zerive'
import type { Samples } from '../case.js'

type Result = Hover | DocumentSymbol[] | CodeAction[] | null

export const Root = derive<Result>()

export function samples(): Samples<Result> {
  const range = { start: { line: 3, character: 0 }, end: { line: 3, character: 12 } }
  const place = { range, selectionRange: range }
  return {
    nothing: null,
    markup: { contents: { kind: 'markdown', value: '**Ferry**' }, range },
    'marked strings': { contents: ['A class', { language: 'ts', value: 'class Ferry' }] },
    symbols: [
      { name: 'Ferry', kind: 5, ...place, children: [{ name: 'sail', kind: 6, tags: [1], ...place }] },
    ],
    actions: [
      {
        title: 'Move to a new file',
        diagnostics: [{ range, message: 'Unused', severity: 2, code: 6133, data: { fixes: [1, 'all'] } }],
        command: { title: 'Save', command: 'save', arguments: ['a.ts', { force: true }, null] },
        edit: {
          changes: { 'file:///a.ts': [{ range, newText: '' }] },
          documentChanges: [
            { kind: 'create', uri: 'file:///b.ts', options: { overwrite: false } },
            {
              textDocument: { uri: 'file:///b.ts', version: null },
              edits: [
                { range, newText: 'class Ferry {}' },
                { range, newText: '\n', annotationId: 'move' },
              ],
            },
          ],
        },
      },
    ],
  }
}
