/** Reads up to `length` bytes from offset `at` as Latin-1 text, one character per byte. */
export function latin1(bytes: Uint8Array, at: number, length: number): string {
  return String.fromCharCode(...bytes.subarray(at, at + length));
}
