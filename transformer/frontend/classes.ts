import { posix } from 'node:path'
import type ts from 'typescript'
import { digest, type ClassRef } from '../../packages/schema/index.js'
import { cached, type Context } from './context.js'
import { classNameOf, fromClass } from './declared.js'
import { intern, type ObjectShape } from './shape.js'

const declarations = new WeakMap<ClassRef, ts.ClassLikeDeclaration>()

/** A folder's path within its package, which is the same on every machine. */
const packagePath: (cx: Context, folder: string) => string = cached((cx, folder: string): string => {
  const manifest = cx.ts.sys.readFile(posix.join(folder, 'package.json'))
  const name = manifest && /"name"\s*:\s*"([^"]*)"/.exec(manifest)?.[1]
  const parent = posix.dirname(folder)
  if (manifest !== undefined || parent === folder) return name ?? ''
  return `${packagePath(cx, parent)}/${posix.basename(folder)}`
})

export const classRefOf = cached((cx, node: ts.ClassLikeDeclaration): ClassRef => {
  const { dir, name: file } = posix.parse(node.getSourceFile().fileName)
  const name = classNameOf(cx, node)
  const ref = { id: `${name}@${digest(`${packagePath(cx, dir)}/${file}`).slice(-8)}`, name }
  declarations.set(ref, node)
  return ref
})

export function declarationOf(ref: ClassRef): ts.ClassLikeDeclaration {
  return declarations.get(ref)!
}

/** A class on its own. A generic one has placeholders for its arguments. */
export function shapeOfClass(cx: Context, node: ts.ClassLikeDeclaration): ObjectShape {
  const args = node.typeParameters?.map((_, index) =>
    intern(cx, ['parameter', index], () => ({ kind: 'parameter' as const, index })),
  )
  return fromClass(cx, node, args ?? [])
}
