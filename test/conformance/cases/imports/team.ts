import { Archive as Stored } from 'zerive'
import { Member, Role } from './member.js'

@Stored
export class Team {
  constructor(
    public name: string,
    public members: Member[],
  ) {}

  static ofOneGuest(name: string): Team {
    return new Team(name, [new Member(Role.Guest, null)])
  }
}
