/** Floats and single bytes are raw. Other integers are varints, the signed ones after zigzag. */
export type NumberForm = 'raw' | 'signed' | 'unsigned'

/** A byte below this is its own value. It and the next three announce 2, 4, 8 and 16 bytes. */
export const FIRST_MARKER = 251

/** One number at its full width, on its way between bincode's form and rkyv's. */
const buffer = /* @__PURE__ */ new ArrayBuffer(16)
export const numberBytes = /* @__PURE__ */ new Uint8Array(buffer)
export const number = /* @__PURE__ */ new DataView(buffer)
