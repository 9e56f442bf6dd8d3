import { Archive } from 'zerive'
import type { Floor, Person, Team } from './re-exports.js'

@Archive
export class Office {
  constructor(
    public floor: Floor,
    public team: Team,
    public contact: Person,
  ) {}
}
