import { Archive, type Box, type i16, type u8, type u32, type u64 } from 'zerive'
import { caseOf, long, type Family } from '../case.js'

@Archive({ archived: 'VersionView', compare: ['eq', 'ord'] })
class Version {
  constructor(
    public major: u8,
    public label: string,
    public build: u64,
  ) {}
}

@Archive({ compare: ['eq'] })
class Release {
  constructor(
    public major: u8,
    public label: string,
    public build: u64,
  ) {}
}

/** By itself it would have other widths, in another order. */
@Archive({ as: Version })
class Tag {
  constructor(
    public build: bigint,
    public major: number,
    public label: string,
  ) {}
}

@Archive
export class Counter {
  constructor(
    public name: string,
    public hits: u32,
    public open: boolean,
    public limit: u64 | null,
    public levels: i16[],
    public inner: Box<Version>,
  ) {}
}

const label = long('v')

export const archiveOptions: Family = {
  'named-and-ordered': caseOf(Version, [new Version(1, label, 9n), new Version(2, label, 0n)]),
  'equality-only': caseOf(Release, [new Release(1, label, 9n), new Release(2, label, 0n)]),
  'borrowed-layout': caseOf(Tag, [new Tag(9n, 1, label), new Tag(0n, 2, label)]),
  'before-and-after-assigning': caseOf(Counter, [
    new Counter(long('a'), 0, false, 2n ** 64n - 1n, [1, 2], new Version(1, label, 9n)),
    new Counter(long('a'), 7, true, null, [1, -2], new Version(1, label, 10n)),
  ]),
}
