import { derive, type u16, type u53 } from 'zerive'
import { caseOf, range, type Family } from '../case.js'
import type { Point } from './structs.js'

interface Request {
  id: u53
  path: string
  status: u16
  tags: string[]
  referrer: string | null
}

function request(index: number): Request {
  return {
    id: index * 2 ** 30,
    path: `/${'pé'.repeat(index % 29)}${index}`,
    status: index % 600,
    tags: range(index % 3).map((tag) => 't'.repeat(7 + tag * 2)),
    referrer: index % 5 < 2 ? `page ${index}` : null,
  }
}

const Text = derive<string>()

export const large: Family = {
  requests: caseOf(derive<Request[]>(), [range(5000).map(request)]),
  points: caseOf(derive<Point[]>(), [range(20_000).map((index) => ({ x: index / 4, y: -index }))]),
  doubles: caseOf(derive<Float64Array>(), [new Float64Array(400_000).map((_, index) => index / 3)]),
  text: caseOf(Text, ['x'.repeat(16_383), 'x'.repeat(16_384), 'aé€🦀'.repeat(5000)]),
  'text-of-4-mebibytes': caseOf(Text, ['x'.repeat(2 ** 22 - 1) + 'é']),
  pages: caseOf(derive<string[]>(), [range(300).map((index) => 'x'.repeat(10_000 + index))]),
}
