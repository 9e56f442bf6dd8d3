import type ts from 'typescript'
import type { Context } from './context.js'

/** A cause and its fix. The text goes on from the name of a field: "Tree.left" + " contains…". */
export interface Problem {
  readonly code: number
  readonly text: string
}

/** A place that an error can point at, with the name that its message begins with. */
export interface Site {
  readonly node: ts.Node
  readonly label: string
  /** What a path below the site begins with, if not the label. */
  readonly root?: string
}

const problem = (code: number, text: string): Problem => ({ code, text })

/** What a `u16` can number. */
export const MAX_MEMBERS = 0x10000

const VERBS = { write: 'written as', read: 'read from', both: 'written as and read from' }

const ERASED_ARGUMENTS: Record<string, string> = { Tag: 'N, T', Wrapped: 'T, W' }

export const problems = {
  unsupported: (
    type: string,
    fix = 'Use a type made of data: numbers, strings, arrays, objects and unions of those.',
  ) => problem(1001, `uses ${type}, which cannot be archived. ${fix}`),
  function: () =>
    problem(1001, 'is a function, which cannot be archived. Make it a method, or leave it out with Omit.'),
  unresolved: (type: string) =>
    problem(1002, `uses ${type}, which the compiler cannot find. Declare or import it.`),
  vague: (type: string) =>
    problem(
      1003,
      `uses ${type}, which nothing declares: an annotation or an import is missing. Declare the exact type.`,
    ),
  ambiguous: (union: string) =>
    problem(
      1004,
      `uses the union ${union}, whose classes serve different formulas. Let them all serve variants of one.`,
    ),
  tooManyVariants: (count: number) =>
    problem(1005, `uses a union of ${count} members, and an index holds ${MAX_MEMBERS}. Use string.`),
  hidden: (name: string) =>
    problem(
      1006,
      `is #private, and only the constructor can set that, which deserializing does not run. Write private ${name}.`,
    ),
  accessor: () =>
    problem(1006, 'is an accessor, which keeps its value in a #private field. Remove the accessor keyword.'),
  endlessAlias: () =>
    problem(
      1007,
      'uses a type that is made of nothing but itself. Let it recur through a field or an array.',
    ),
  undecorated: (name: string) =>
    problem(1008, `uses the class ${name}, which is not archivable. Add @Archive to it.`),
  notBuilt: (name: string) =>
    problem(
      1008,
      `uses the class ${name} of a package that was not built with Zerive, or not with @Archive on it. Store it through @With and a wrapper.`,
    ),
  tooLarge: () =>
    problem(1011, 'is larger than the 2 GiB that an archive can hold. Use a smaller FixedArray.'),
  typeParameter: (name: string) =>
    problem(
      1012,
      `uses ${name}, which depends on a type parameter that is not known here. Use a concrete type.`,
    ),
  expanding: (name: string) =>
    problem(
      1012,
      `uses ${name}, whose type arguments grow without end. Let it recur with the same arguments.`,
    ),
  misplaced: (place: string) => problem(1013, `belongs on ${place}. Move or remove it.`),
  noTypeArgument: () => problem(1014, 'needs the type to derive. Write derive<T>().'),
  length: () =>
    problem(1015, 'uses a FixedArray without one whole length. Write a number, as in FixedArray<u8, 4>.'),
  key: (type: string, reason: string) => problem(1017, `has keys of type ${type}, and ${reason}`),
  misfit: (wrapper: string, type: string, needs: string) =>
    problem(1018, `has the wrapper ${wrapper}, which does not fit ${type}. It needs ${needs}.`),
  notAWrapper: (text: string) =>
    problem(
      1018,
      `has the wrapper ${text}, whose type does not say what it stores. Make it with defineWrapper<From, To>().`,
    ),
  wrapperConstant: (text: string, fix: string) =>
    problem(1018, `has the wrapper ${text}, which generated code cannot reach. ${fix}`),
  wrappedMember: (member: string) =>
    problem(
      1018,
      `has a wrapper of your own in its member ${member}, and the writer cannot tell which values that takes. Give the members a discriminant.`,
    ),
  skippedType: () =>
    problem(
      1019,
      'has Skip in Wrapped, which has no value to read as but undefined. Put it on an optional field without an initializer, or use @With(Skip).',
    ),
  tag: (reason: string) => problem(1030, `uses Tag, and ${reason}`),
  niched: (reason: string) => problem(1031, `uses Niched, and ${reason}`),
  noInitializer: () =>
    problem(
      1019,
      'is skipped, and so needs a value to read as. Give it an initializer that uses no constructor parameter, or make it optional.',
    ),
  option: (name: string, form: string) =>
    problem(1020, `has an option ${name} that cannot be read at build time. Write ${form}.`),
  notComparable: (comparison: string, field: string) =>
    problem(
      1021,
      `insists on '${comparison}', which its field ${field} does not have. Change that field, or drop '${comparison}'.`,
    ),
  incompatible: (direction: 'write' | 'read' | 'both', own: string, formula: string, reason: string) =>
    problem(
      1022,
      `cannot be ${VERBS[direction]} its formula: ${reason}. Change a type, or adapt the field with @With.\n  class:   ${own}\n  formula: ${formula}`,
    ),
  missingField: (owner: string, formula: string) =>
    problem(
      1023,
      `cannot write its formula, since ${owner} lacks one of the fields. Add it, or a getter for it.\n  formula: ${formula}`,
    ),
  extraField: (own: string, formula: string, fields: string) =>
    problem(
      1024,
      `is not in its formula. Remove it, or add @With(Skip).\n  class:   ${own}\n  formula: ${formula} { ${fields} }`,
    ),
  noVariant: (variant: string, formula: string, variants: string) =>
    problem(
      1025,
      `stands for the variant '${variant}', which ${formula} does not have. Its variants are ${variants}.`,
    ),
  notAStruct: (owner: string, formula: string, isUnion: boolean) =>
    problem(
      1025,
      `has the formula ${formula}, which has no fields to match. ${isUnion ? "Name one of its variants with { variant: 'name' }" : `Give ${owner} exactly one field`}.`,
    ),
  severalFormulas: (name: string) =>
    problem(1026, `uses the class ${name}, which has several formulas. Choose one with @With(AsFormula(F)).`),
  oneWay: (field: string, only: 'write' | 'read') =>
    problem(
      1027,
      only === 'write'
        ? `cannot be read, since its field ${field} can only be written. Give that field's class @Deserialize, or this one only @Serialize.`
        : `cannot be written, since its field ${field} can only be read. Give that field's class @Serialize, or this one only @Deserialize.`,
    ),
  circularFormula: (name: string) =>
    problem(
      1028,
      `uses ${name}, and a formula cannot hold a class that serves it. Let the formula refer to itself.`,
    ),
  erased: (name: string) =>
    problem(
      1029,
      `uses ${name} in a type that only the compiler can work out, and to the compiler ${name}<${ERASED_ARGUMENTS[name] ?? 'T'}> is plain T. Write the type out.`,
    ),
  indirect: () =>
    problem(
      1013,
      "gets one of Zerive's decorators from other code, which the build cannot follow. Write that decorator here, with its arguments.",
    ),
  spread: () => problem(1018, 'has wrappers that are spread from a list. Name each of them.'),
  fieldName: () => problem(1016, 'has a name that is not a constant string. Give it an ordinary name.'),
}

export function diagnosticOf({ ts }: Context, { node, label }: Site, { code, text }: Problem): ts.Diagnostic {
  return {
    source: 'zerive',
    category: ts.DiagnosticCategory.Error,
    code,
    file: node.getSourceFile(),
    start: node.getStart(),
    length: node.getWidth(),
    messageText: `${label} ${text}`,
  }
}
