/** Returns a `DataView` of exactly these bytes, which may be part of a larger buffer. */
export function viewOf(bytes: ArrayBufferView): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
