/** One line of the target table. Every suite gives these. */
export interface Row {
  /** Markdown, as is `against`. */
  operation: string
  against: string
  /** Our figure ÷ that of `against`. */
  ratio: number
  /** The most that `ratio` may be. Without it, the row is only reported. */
  target?: number
  /** Makes `target` the least that `ratio` may be. */
  atLeast?: boolean
  /** The figures behind the ratio. */
  detail?: string
}

export function verdictOf({ ratio, target, atLeast }: Row): 'met' | 'missed' | undefined {
  if (target === undefined) return undefined
  return (atLeast ? ratio >= target : ratio <= target) ? 'met' : 'missed'
}
