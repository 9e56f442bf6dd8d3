import { Archive, toBytes, type u32 } from 'zerive'
import { encodeFrame, type FrameOptions } from 'zerive/stream'

@Archive
export class Note {
  constructor(
    public id: u32,
    public text: string,
    public samples = new Uint8Array(),
  ) {}
}

export const NOTES = [
  new Note(0, ''),
  new Note(1, 'x'.repeat(150)),
  new Note(2, 'déjà vu', Uint8Array.of(1, 2, 3)),
]

export const archiveOf = (note: Note) => toBytes(Note, note)

export const join = (...parts: ArrayLike<number>[]) =>
  Uint8Array.from(parts.flatMap((part) => Array.from(part)))

export const wireOf = (notes: Note[], options?: FrameOptions) =>
  join(...notes.map((note) => encodeFrame(Note, note, options)))

export function* chunked(bytes: Uint8Array, size: number) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.slice(at, at + size)
}

/** All that an iterable gives, and the error that ends it. */
export async function drain<T>(items: AsyncIterable<T>) {
  const values: T[] = []
  try {
    for await (const item of items) values.push(item)
    return { values }
  } catch (error) {
    return { values, error: error as Error }
  }
}

export const idsOf = (views: { id: number }[]) => views.map(({ id }) => id)

/** Whether a promise settles within a few turns of the event loop. */
export const settles = (promise: Promise<unknown>) =>
  Promise.race([
    promise.then(
      () => true,
      () => true,
    ),
    new Promise((resolve) => setTimeout(resolve, 20, false)),
  ])
