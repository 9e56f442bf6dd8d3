import { expect, test } from 'vitest'
import { transformComponent } from '../../transformer/hosts/bundlers/component.js'
import zerive from '../../transformer/hosts/bundlers/vite.js'
import { ProjectService } from '../../transformer/hosts/compile/service.js'
import { Sandbox, tsconfig } from './sandbox.js'

const project = (files: Record<string, string> = {}) => new Sandbox({ 'tsconfig.json': tsconfig(), ...files })

test('no line of a component moves, and generated code cannot close its script', () => {
  const sandbox = project({ 'src/tag.ts': "export type Tag = '</script>' | 'b'" })
  const text = `<template><p>{{ '<script lang="ts">' }}</p></template>
<script setup lang="ts" generic="T extends Array<string>">
import { Archive, derive } from 'zerive'
import type { Tag } from './tag.js'
@Archive

class Note { tag: Tag = 'b' }
const Tags = derive<
  Tag[]
>()
const last = 1
</script>
<style>p { color: red }</style>`.replaceAll('\n', '\r\n')
  const { output, diagnostics } = transformComponent(new ProjectService(), sandbox.path('src/A.vue'), text)
  expect(diagnostics).toEqual([])
  const lines = output!.code.split('\r\n')
  expect(lines.slice(10)).toEqual(text.split('\r\n').slice(10))
  expect(lines[6]).toMatch(/^class Note {.*defineClass.* tag: Tag = 'b' }$/)
  expect(output!.code.match(/<\/script/g)).toHaveLength(1)
})

test.for([
  '<script>import { derive } from "zerive"; derive()</script>',
  '<script lang="ts">const a: number = 1</script><p>@Archive derive<a>()</p>',
  '<script lang="ts" src="./a.ts" />',
])('leaves alone: %s', (text) => {
  expect(transformComponent(new ProjectService(), project().path('src/A.vue'), text).output).toBeUndefined()
})

test('a type from another component is an error, at its line', () => {
  const sandbox = project({ 'src/B.vue': '<script lang="ts">export type B = string</script>' })
  const text = `<script lang="ts">
import { derive } from 'zerive'
import type { B } from './B.vue'
derive<B>()
</script>`
  const [error] = transformComponent(new ProjectService(), sandbox.path('src/A.vue'), text).diagnostics
  expect(error!.file!.fileName).toBe(sandbox.path('src/A.vue'))
  expect(error!.file!.getLineAndCharacterOfPosition(error!.start!).line).toBe(3)
})

test("Vite watches the project's types, and no package's", async () => {
  const sandbox = project({
    'node_modules/lib/package.json': '{ "types": "index.d.ts" }',
    'node_modules/lib/index.d.ts': 'export interface Id { text: string }',
    'src/own.ts': "export type Own = import('lib').Id[]",
  })
  const watched: string[] = []
  const { handler } = zerive().transform as { handler(code: string, id: string): unknown }
  const text = "import { derive } from 'zerive'\nimport type { Own } from './own.js'\nderive<Own>()"
  await handler.call({ addWatchFile: (path: string) => watched.push(path) }, text, sandbox.path('src/a.ts'))
  expect(watched).toContain(sandbox.path('src/own.ts'))
  expect(watched.filter((path) => path.includes('node_modules'))).toEqual([])
})
