// A build tool can rebuild a wrapper's module and pass over the classes that use it. So a wrapper says
// at run time what it stores, and a class says what it expects: the two are compared on first use.
import type ts from 'typescript'
import { fingerprintOf, type WrapperRef } from '../../packages/schema/index.js'
import { capturesOf, wrappersOfClass } from './wrappers/captures.js'
import type { Context } from './model/context.js'
import { fromType } from './shapes/inferred.js'
import { lower } from './lower/lower.js'
import { NO_ENV } from './model/shape.js'
import { isSound } from './checks/verify.js'
import { constantWrapper } from './wrappers/constants.js'
import type { Wrapper } from './wrappers/parse.js'

/** Stands for what is not known at build time, and matches anything. */
const UNKNOWN = '?'

/** From the checker's type, which is all that both sides are sure to see. */
function storedFingerprint(cx: Context, stored: ts.Type | undefined): string {
  const type = stored && lower(cx, fromType(cx, stored, NO_ENV))
  return type && isSound(cx, type) ? fingerprintOf(type) : UNKNOWN
}

/** What the wrapper that a call of `defineWrapper` makes will say of itself. */
export function signatureOfDefinition(cx: Context, call: ts.CallExpression): string {
  const { checker } = cx
  const into = checker.getTypeAtLocation(call).getProperty('into')
  return storedFingerprint(cx, into && checker.getTypeOfSymbol(into).getCallSignatures()[0]?.getReturnType())
}

function signatureOf(cx: Context, wrapper: Wrapper): string[] {
  if (wrapper.kind !== 'builtin')
    return [wrapper.kind === 'user' ? storedFingerprint(cx, wrapper.to) : UNKNOWN]
  return [
    wrapper.name,
    ...(wrapper.niche ? [wrapper.niche] : wrapper.parts.flatMap((part) => signatureOf(cx, part))),
  ]
}

/** For each of a class's captured wrappers: its index, and the words that it must say. */
export function expectedSignatures(cx: Context, owner: ts.ClassLikeDeclaration): [number, string[]][] {
  return wrappersOfClass(cx, owner).flatMap((wrapper): [number, string[]][] => {
    const index = capturesOf(cx, owner).findIndex((each) => each === wrapper.argument)
    return index < 0 ? [] : [[index, signatureOf(cx, wrapper)]]
  })
}

/** The words that a constant must say. One from a compiled library was checked by that library's own code. */
export function signatureOfConstant(cx: Context, constant: WrapperRef): string[] {
  const wrapper = constantWrapper(cx, constant)
  return wrapper ? signatureOf(cx, wrapper) : []
}
