import { access, Archive, compare, derive, equals, toBytes, type u16 } from 'zerive'

// Insisting turns a field without an order into a build error.
@Archive({ compare: ['eq', 'ord'] })
class Version {
  constructor(
    public major: u16,
    public minor: u16,
  ) {}
}

@Archive
class Manifest {
  constructor(
    public name: string,
    public needs: Map<string, Version>,
  ) {}
}

const manifest = new Manifest('editor', new Map())
manifest.needs.set('parser', new Version(2, 10)).set('theme', new Version(1, 4))
const saved = access(Manifest, toBytes(Manifest, manifest))

// Is there anything to save? The archive answers without being deserialized.
console.log('Unchanged:', equals(Manifest, saved, manifest))
manifest.needs = new Map([...manifest.needs].reverse())
console.log('Unchanged in another order:', equals(Manifest, saved, manifest))
manifest.needs.get('parser')!.minor++
console.log('Unchanged after an upgrade:', equals(Manifest, saved, manifest))

for (const [name, wanted] of manifest.needs) {
  const order = compare(Version, saved.needs.get(name)!, wanted)
  console.log(`The saved ${name} is ${order === 0 ? 'the same' : order === -1 ? 'older' : 'newer'}`)
}

// Views and values sort together.
const Versions = derive<Version[]>()
const released = access(Versions, toBytes(Versions, [new Version(2, 9), new Version(1, 0)]))
const all = [...released, new Version(1, 12)].sort((a, b) => compare(Version, a, b)!)
console.log(all.map(({ major, minor }) => `${major}.${minor}`).join(' < '))
