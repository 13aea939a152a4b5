import { Picture, Random } from "holm";

/** A picture of random colours whose rows are runs of clear, opaque and translucent pixels, up to `longest` long. */
export function patchy(width: number, height: number, longest: number, seed = 1): Picture {
  const random = new Random(seed);
  const bytes = new Uint8Array(4 * width * height);
  let kinds: number[] = [];
  for (let y = 0; y < height; y++) {
    if (y % 3 === 0) kinds = [];
    while (kinds.length < width) kinds.push(...Array(random.int(1, longest)).fill(random.pick([0, 0, 1, 1, 2])));
    for (let x = 0; x < width; x++) {
      const alpha = [0, 255, random.int(1, 254)][kinds[x]];
      bytes.set([random.int(0, 255), random.int(0, 255), random.int(0, 255), alpha], 4 * (y * width + x));
    }
  }
  return Picture.fromRgba(width, height, bytes);
}

export function haveSameBytes(a: Picture, b: Picture): boolean {
  return Buffer.from(a.pixels).equals(Buffer.from(b.pixels));
}
