/** What the operations of these names ask of a shape, written for plain values. They give the right answers. */
export interface Queries<Data> {
  field?(data: Data): number
  scan?(data: Data): number
  lookup?(data: Data): number
}
