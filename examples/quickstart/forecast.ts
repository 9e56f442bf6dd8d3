import { Archive, type Archived, type i8, type u8, type u16 } from 'zerive'

export type Sky = 'clear' | 'cloudy' | 'rain'

export interface Hour {
  hour: u8
  celsius: i8
  sky: Sky
}

@Archive
export class Forecast {
  constructor(
    public city: string,
    public altitude: u16 | null,
    public hours: Hour[],
  ) {}

  /** Declaring `this` makes a method callable on views as well as on instances. */
  firstRain(this: Archived<Forecast>): number | undefined {
    return this.hours.find(({ sky }) => sky === 'rain')?.hour
  }
}
