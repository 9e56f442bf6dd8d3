import { expect, test } from 'vitest'
import { Archive, derive, fingerprint, type Box, type u8, type u32 } from 'zerive'

@Archive
class Early {
  level: u8 = 0
  "it's": Late[] = []
}

const hadGlobal = 'getMetadata' in Reflect
const { schemaOf } = await import('zerive/reflect')

@Archive
class Late {
  next: Box<Late> | null = null
  shape: 'dot' | { kind: 'line'; length: u32 } = 'dot'
}

test('zerive alone installs no global', () => {
  expect(hadGlobal).toBe(false)
})

test('a schema is JSON, with layouts and every named type', () => {
  const schema = schemaOf(Early)
  expect(JSON.parse(JSON.stringify(schema))).toStrictEqual(schema)
  expect(schema).toEqual({
    kind: 'struct',
    name: 'Early',
    size: 12,
    align: 4,
    fingerprint: fingerprint(Early),
    fields: [
      { name: 'level', offset: 0, type: { kind: 'number', name: 'u8' } },
      { name: "it's", offset: 4, type: { kind: 'vec', element: { kind: 'ref', ref: 'Late' } } },
    ],
    definitions: {
      Late: {
        kind: 'struct',
        name: 'Late',
        size: 16,
        align: 4,
        fields: [
          {
            name: 'next',
            offset: 0,
            type: { kind: 'option', inner: { kind: 'box', inner: { kind: 'ref', ref: 'Late' } } },
          },
          { name: 'shape', offset: 8, type: { kind: 'ref', ref: 'Union' } },
        ],
      },
      Union: {
        kind: 'enum',
        name: 'Union',
        size: 8,
        align: 4,
        variants: [
          { name: 'dot', tag: 0 },
          {
            name: 'line',
            tag: 1,
            fields: [
              { name: 'kind', offset: 1, type: { kind: 'constant', value: 'line' } },
              { name: 'length', offset: 4, type: { kind: 'number', name: 'u32' } },
            ],
          },
        ],
      },
    },
  })
})

test('the metadata is the same, whichever loaded first', () => {
  for (const type of [Late, Early]) expect(Reflect.getMetadata('zerive:schema', type)).toBe(schemaOf(type))
})

test('derived types have schemas, and types of one name stay apart', () => {
  type Nested = Nested[]
  expect(Object.keys(schemaOf(derive<['a' | 'b', 'c' | 'd', Nested]>()).definitions)).toEqual([
    'Union',
    'Union#2',
    'Recursive',
  ])
  expect(schemaOf(derive<Late>())).toMatchObject({ kind: 'struct', size: 16 })
})
