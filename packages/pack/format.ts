// The format of web-static-pack 0.5: two little-endian u64, then the archive of a `PackBody`.
import { Archive } from 'zerive'

export const MAGIC = 0x479a01809f24813cn
export const VERSION = 2n
export const HEADER_SIZE = 16

/** `max-cache` stands for `max-age=31536000, immutable`. */
export type CacheControl = 'no-cache' | 'max-cache'

/** In Rust the three contents are `Box<[u8]>`, which has the bytes of a `Vec<u8>`. */
@Archive({ compare: [] })
export class PackFile {
  constructor(
    public content: Uint8Array,
    public gzip: Uint8Array | null,
    public brotli: Uint8Array | null,
    public contentType: string,
    public etag: string,
    public cacheControl: CacheControl,
  ) {}
}

@Archive({ compare: [] })
export class PackBody {
  /** Each path begins with a slash. */
  constructor(public files: Map<string, PackFile>) {}
}
