/** Little-endian fields, each as a value and its size in bytes. */
function fields(...pairs: [value: number, size: number][]): number[] {
  return pairs.flatMap(([value, size]) => Array.from({ length: size }, (_, i) => (value >> (8 * i)) & 255));
}

function block(type: number, body: number[]): number[] {
  return [type, ...fields([body.length, 4]), ...body];
}

/** A bold font of size -4 in BMFont's binary form, with an A on its first page, an emoji on its last, and one kerning. */
// biome-ignore format: a record is easier to read as a unit
export function binaryBmFont(...pages: string[]): Uint8Array {
  const char = (id: number, x: number, page: number): number[] =>
    fields([id, 4], [x, 2], [0, 2], [4, 2], [3, 2], [-1, 2], [1, 2], [5, 2], [page, 1], [15, 1]);
  return Uint8Array.from([
    ...Buffer.from("BMF\x03"),
    ...block(1, [...fields([-4, 2], [0xd0, 1], [0, 1], [100, 2], [1, 1]), ...Array(7).fill(0), ...Buffer.from("Two\0")]),
    ...block(2, [...fields([5, 2], [4, 2], [16, 2], [4, 2], [pages.length, 2]), 0, 0, 4, 4, 4]),
    ...block(3, [...Buffer.from(pages.map((page) => `${page}\0`).join(""))]),
    ...block(4, [...char(65, 0, 0), ...char(0x1f600, 4, pages.length - 1)]),
    ...block(5, fields([65, 4], [0x1f600, 4], [-2, 2])),
  ]);
}
