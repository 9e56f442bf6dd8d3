// `Date.parse` takes nearly anything, "0" included, and reads a date without a zone as local time.

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec']

const MONTH = `(?<month>${MONTHS.join('|')})`
const TIME = String.raw`(?<hour>[01]\d|2[0-3]):(?<minute>[0-5]\d):(?<second>[0-5]\d|60)`
const DAY_NAME = '(?:mon|tue|wed|thu|fri|sat|sun)'

/** The preferred form, that of RFC 850, and that of C's asctime. */
const FORMS = [
  String.raw`${DAY_NAME}, (?<day>\d\d) ${MONTH} (?<year>\d{4}) ${TIME} GMT`,
  String.raw`(?:mon|tues|wednes|thurs|fri|satur|sun)day, (?<day>\d\d)-${MONTH}-(?<year>\d\d) ${TIME} GMT`,
  String.raw`${DAY_NAME} ${MONTH} (?<day>[ \d]\d) ${TIME} (?<year>\d{4})`,
].map((form) => new RegExp(`^${form}$`, 'i'))

/** In milliseconds. A year of two digits is the latest that lies at most 50 years after `now`. */
export function parseHttpDate(text: string | null, now: number): number | undefined {
  const parts = FORMS.map((form) => form.exec(text ?? '')?.groups).find(Boolean)
  if (!parts) return undefined
  const latest = new Date(now).getUTCFullYear() + 50
  const year = parts.year!.length === 2 ? latest - ((latest - Number(parts.year)) % 100) : Number(parts.year)
  const date = new Date(0)
  date.setUTCFullYear(year, MONTHS.indexOf(parts.month!.toLowerCase()), Number(parts.day))
  if (date.getUTCDate() !== Number(parts.day)) return undefined
  return date.setUTCHours(Number(parts.hour), Number(parts.minute), Number(parts.second))
}
