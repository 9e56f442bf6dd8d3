import { parse } from 'acorn'
import type { Program } from 'estree'
import { derive } from 'zerive'
import type { Files, Property, Samples } from '../case.js'

export const Root = derive<Program>()

export function undeclared({ owner, key }: Property): boolean {
  if (key === 'expression') return owner.type === 'FunctionDeclaration' || owner.type === 'FunctionExpression'
  if (key === 'id') return owner.type === 'ArrowFunctionExpression'
  return key === 'start' || key === 'end'
}

export function samples(files: Files): Samples<Program> {
  const program = (text: string) => parse(text, { ecmaVersion: 'latest', sourceType: 'module' }) as Program
  return {
    acorn: program(files.text('acorn/dist/acorn.mjs')),
    // Acorn's own source is nearly all ES5.
    'newer syntax': program(`
      import data, * as all from 'data' with { type: 'json' }
      export default class Counter extends all.Base {
        static #count = 10n ** 30n
        async *[Symbol.asyncIterator]({ from = 0, ...rest }, [, second]) {
          for await (const line of data?.lines ?? []) yield tag\`\${line} of \${import.meta.url}\`
        }
      }
      export const words = (text) => text.match(/\\p{L}+/gu) ?? null`),
  }
}
