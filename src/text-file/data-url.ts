const DATA_URL = /^data:([^,]*),/i;
/** Base64 is made in pieces of this many bytes, which is a multiple of 3 and few enough to pass as arguments. */
const PIECE = 3 << 12;

export function toDataUrl(type: string, bytes: Uint8Array): string {
  let url = `data:${type};base64,`;
  for (let at = 0; at < bytes.length; at += PIECE) {
    url += btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + PIECE)));
  }
  return url;
}

/** Returns the bytes of a data URL, or `null` for any other text. Throws if its base64 is damaged. */
export function bytesOfDataUrl(url: string): Uint8Array | null {
  const [head, type] = DATA_URL.exec(url) ?? [];
  if (!head) return null;
  // Each character of `body` is one byte.
  const body = url
    .slice(head.length)
    .replace(/[\u0080-\uffff]+/g, encodeURIComponent)
    .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  const text = /; *base64 *$/i.test(type) ? atob(body) : body;
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
