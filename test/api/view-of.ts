import { access, toBytes, type Archived, type Input, type Type } from 'zerive'

export function viewOf<T>(type: Type<T>, value: Input<T>): Archived<T> {
  return access(type, toBytes(type, value))
}
