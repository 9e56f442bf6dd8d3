import * as z from 'zerive'
import { Team } from './team.js'

export enum Role {
  Owner,
  Guest,
}

@z.Archive()
export class Member {
  constructor(
    public role: Role,
    public leads: Team | null,
  ) {}

  /** Uses `Team` as a value, so that the two modules import each other at run time too. */
  static ownerOf(name: string): Member {
    return new Member(Role.Owner, Team.ofOneGuest(name))
  }
}
