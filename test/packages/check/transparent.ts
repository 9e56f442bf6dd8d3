// Gives transparent views to libraries that know nothing of Zerive. Each must answer as it does for the value.
import { deepStrictEqual, notDeepEqual, ok } from 'node:assert'
import { readFileSync } from 'node:fs'
import { parse } from 'acorn'
import { generate } from 'astring'
import type { Program } from 'estree'
import Handlebars from 'handlebars'
import type { Root } from 'mdast'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { toHast } from 'mdast-util-to-hast'
import { toMarkdown } from 'mdast-util-to-markdown'
import Mustache from 'mustache'
import { visit } from 'unist-util-visit'
import { access, derive, fromBytes, toBytes, transparent, type Input, type Type, type u32 } from 'zerive'

function check<T>(type: Type<T>, value: T, uses: Record<string, (value: T) => { length: number }>): void {
  const bytes = toBytes(type, value as Input<T>)
  const open = (): T => transparent(type, access(type, bytes))
  deepStrictEqual(open(), fromBytes(type, bytes))
  for (const [name, use] of Object.entries(uses)) {
    const expected = use(fromBytes(type, bytes))
    ok(expected.length > 0, name)
    deepStrictEqual(use(open()), expected, name)
    console.log(name)
  }
}

const Markdown = derive<Root>()
check(Markdown, fromMarkdown(readFileSync('node_modules/unist-util-visit/readme.md', 'utf8')), {
  'unist-util-visit'(tree) {
    const seen: unknown[] = []
    visit(
      tree,
      (node, index, parent) => void seen.push([node.type, index, parent?.children[index!] === node]),
    )
    return seen
  },
  'mdast-util-to-markdown': (tree) => toMarkdown(tree),
  'mdast-util-to-hast': (tree) => JSON.stringify(toHast(tree)),
})
const open = (text: string): Root =>
  transparent(Markdown, access(Markdown, toBytes(Markdown, fromMarkdown(text))))
notDeepEqual(open('# one'), open('# two'))

const source = readFileSync('node_modules/acorn/dist/acorn.mjs', 'utf8')
check(derive<Program>(), parse(source, { ecmaVersion: 'latest', sourceType: 'module' }) as Program, {
  astring: (program) => generate(program),
})

interface Order {
  lines: { name: string; count: u32; note?: string }[]
  totals: Record<string, u32>
  gifts: string[]
}
const lines = [
  { name: 'tea', count: 2 },
  { name: 'jam & toast', count: 1, note: 'warm' },
]
check(
  derive<Order>(),
  { lines, totals: { net: 9, size: 3 }, gifts: [] },
  {
    handlebars: Handlebars.compile(
      '{{#each lines}}{{@index}} {{name}} {{#if note}}{{note}}{{/if}}{{/each}}' +
        '{{#each totals}}{{@key}}={{this}}{{/each}}{{#unless gifts}}none{{/unless}}',
    ),
    mustache: (order) =>
      Mustache.render('{{#lines}}{{name}} {{totals.size}}{{/lines}}{{^gifts}}none{{/gifts}}', order),
  },
)
