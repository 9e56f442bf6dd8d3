import { caseOf, long, type Family } from '../case.js'
// First, so that it is evaluated before the classes that it knows only as types.
import { Office } from './imports/office.js'
import { Member, Role } from './imports/member.js'
import { Team } from './imports/team.js'

const guest = new Member(Role.Guest, null)
const team = new Team(long('outer'), [Member.ownerOf('inner'), guest])

export const imports: Family = {
  cycle: caseOf(Team, [team]),
  'cycle-from-other-end': caseOf(Member, [guest, new Member(Role.Owner, team)]),
  'type-only-re-export': caseOf(Office, [new Office(-1, team, guest)]),
}
