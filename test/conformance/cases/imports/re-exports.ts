export type { Member as Person } from './member.js'
export type * from './team.js'
export type { i8 as Floor } from 'zerive'
