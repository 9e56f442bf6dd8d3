/** What the `field` and `scan` operations ask of a shape, written for plain values. */
export interface Queries<Data> {
  field(data: Data): number
  scan(data: Data): number
}
