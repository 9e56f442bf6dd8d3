/** One way in which rkyv can be built. Each gives other bytes for the same type. */
export interface Format {
  readonly version: '0.7' | '0.8'
  readonly bigEndian: boolean
  /** The size of a pointer, a length and a `usize`. */
  readonly word: 2 | 4 | 8
  /** Only in 0.8. */
  readonly unaligned: boolean
  /** Only in 0.7, whose structs otherwise have whatever layout the compiler gives them. */
  readonly strict: boolean
}

export const DEFAULT_FORMAT: Format = {
  version: '0.8',
  bigEndian: false,
  word: 4,
  unaligned: false,
  strict: false,
}

export const OTHER_FORMATS: readonly Format[] = (['0.8', '0.7'] as const)
  .flatMap((version) =>
    ([4, 2, 8] as const).flatMap((word) =>
      [false, true].flatMap((bigEndian) =>
        [false, true].map((flag) => ({
          version,
          bigEndian,
          word,
          unaligned: flag && version === '0.8',
          strict: flag && version === '0.7',
        })),
      ),
    ),
  )
  .slice(1)

/** The features of the crate that choose a format, leaving out the defaults. */
export function featuresOf({ version, bigEndian, word, unaligned, strict }: Format): string[] {
  const isOld = version === '0.7'
  return [
    bigEndian && (isOld ? 'archive_be' : 'big_endian'),
    unaligned && 'unaligned',
    word !== 4 && `${isOld ? 'size' : 'pointer_width'}_${8 * word}`,
    strict && 'strict',
  ].filter((feature) => feature !== false)
}

export function showFormat(format: Format): string {
  const features = featuresOf(format)
  const listed =
    features.length > 1 ? `${features.slice(0, -1).join(', ')} and ${features.at(-1)}` : features[0]
  return `rkyv ${format.version}${listed ? ` with the feature${features.length > 1 ? 's' : ''} ${listed}` : ''}`
}
