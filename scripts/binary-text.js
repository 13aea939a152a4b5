// A module of kernel/ as text, a character for each byte, which src/wasm/start-module.ts turns back.

/** Makes the commonest bytes, from 0xfc round to 0x5a, printable ASCII. That gzips almost as well as the bytes do. */
const SHIFT = 36;

/**
 * @param {Uint8Array} bytes
 * @returns {string} A string literal.
 */
export function literalOf(bytes) {
  return JSON.stringify(Buffer.from(bytes.map((byte) => byte + SHIFT)).toString("latin1"));
}
