import { Archive, evolve, type u8, type u16, type u32 } from 'zerive'

// A released version never changes. It keeps its class, and the next one gets a new class.
@Archive
export class SaveV1 {
  constructor(
    public hero: string,
    public level: u8,
    public items: string[],
  ) {}
}

@Archive
export class SaveV2 {
  constructor(
    public hero: string,
    public level: u8,
    public items: Map<string, u16>,
  ) {}
}

export type Difficulty = 'gentle' | 'normal' | 'harsh'

@Archive
export class Save {
  constructor(
    public hero: string,
    public experience: u32,
    public items: Map<string, u16>,
    public difficulty: Difficulty,
  ) {}
}

function stack(items: string[]): Map<string, u16> {
  const counts = new Map<string, u16>()
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1)
  return counts
}

// A real game has only the last of these. The others stand in for its earlier releases.
export const Release1 = evolve(SaveV1)
export const Release2 = Release1.to(SaveV2, (old) => ({ ...old, items: stack(old.items) }))
export const Saves = Release2.to(Save, (old) => new Save(old.hero, old.level * 1000, old.items, 'normal'))
