import { Archive, type u8 } from 'zerive'

@Archive
class Secret {
  code: u8 = 7

  reveal(): number {
    return this.code
  }
}

export interface Safe {
  content: Secret
}

export const createSafe = (): Safe => ({ content: new Secret() })
