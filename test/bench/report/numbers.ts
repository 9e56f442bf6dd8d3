import type { Summary } from './results.js'

const threeDigits = new Intl.NumberFormat('en', { minimumSignificantDigits: 3, maximumSignificantDigits: 3 })
const twoDigits = new Intl.NumberFormat('en', { minimumSignificantDigits: 2, maximumSignificantDigits: 2 })

export function formatTime(nanoseconds: number): string {
  if (nanoseconds < 1e3) return `${threeDigits.format(nanoseconds)} ns`
  if (nanoseconds < 1e6) return `${threeDigits.format(nanoseconds / 1e3)} µs`
  return `${threeDigits.format(nanoseconds / 1e6)} ms`
}

export function formatTiming({ median, spread }: Summary): string {
  return `${formatTime(median)} ±${Math.round(spread * 100)}%`
}

export function formatBytes(bytes: number): string {
  if (bytes < 1e3) return `${bytes} B`
  if (bytes < 1e6) return `${threeDigits.format(bytes / 1e3)} KB`
  return `${threeDigits.format(bytes / 1e6)} MB`
}

export function formatRatio(ratio: number): string {
  if (ratio < 0.0001) return '<0.0001'
  return ratio < 0.1 ? twoDigits.format(ratio) : ratio.toFixed(2)
}
