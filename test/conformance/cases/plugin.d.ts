/** As a package declares it: with parts that are not data. */
export interface Plugin {
  name: string
  setup?: () => void
  filter: string | ((path: string) => boolean) | string[]
}
