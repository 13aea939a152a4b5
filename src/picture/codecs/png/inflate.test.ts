import { constants, deflateRawSync, inflateRawSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { HolmError } from "../../../error/holm-error.ts";
import { Random } from "../../../math/random.ts";
import { inflate, READ_AHEAD } from "./inflate.ts";

function inflated(stream: Uint8Array): Buffer {
  const pieces: Buffer[] = [];
  inflate(Buffer.concat([stream, new Uint8Array(READ_AHEAD)]), (bytes) => pieces.push(Buffer.from(bytes)));
  return Buffer.concat(pieces);
}

/** Repeats at every distance and length, among literals skewed enough to need the longest codes. */
function sample(seed: number, length: number): Uint8Array {
  const random = new Random(seed);
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length; ) {
    if (random.next() < 0.97) bytes[at++] = -8 * Math.log(random.next());
    else {
      const distance = Math.floor(33000 ** random.next());
      for (let left = 600 ** random.next(); left > 0; left--, at++) bytes[at] = bytes[at - distance];
    }
  }
  return bytes;
}

const settings = fc.record({
  level: fc.constantFrom(0, 1, 6, 9),
  memLevel: fc.constantFrom(1, 8, 9),
  strategy: fc.constantFrom(constants.Z_DEFAULT_STRATEGY, constants.Z_FIXED, constants.Z_RLE, constants.Z_HUFFMAN_ONLY),
});

test("long runs of a repeating pattern come back, whatever follows them", () => {
  const run = fc.tuple(fc.uint8Array({ minLength: 1, maxLength: 600, size: "+1" }), fc.nat(150_000));
  fc.assert(
    fc.property(fc.array(run, { maxLength: 4 }), settings, (runs, options) => {
      const bytes = Buffer.concat(runs.map(([pattern, length]) => Buffer.alloc(length, pattern)));
      return inflated(deflateRawSync(bytes, options)).equals(bytes);
    }),
  );
});

test("whatever zlib deflates comes back, across many windows", () => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(0, 1, 300, 98_304, 250_000), settings, (seed, length, options) => {
      const bytes = sample(seed, length);
      return inflated(deflateRawSync(bytes, options)).equals(bytes);
    }),
  );
});

test("a stored block may follow a compressed one", () => {
  const [first, second] = [sample(1, 70_000), sample(2, 70_000)];
  const stream = [deflateRawSync(first, { finishFlush: constants.Z_SYNC_FLUSH }), deflateRawSync(second, { level: 0 })];
  expect(inflated(Buffer.concat(stream)).equals(Buffer.concat([first, second]))).toBe(true);
});

test("a stream cut anywhere is refused", () => {
  for (const options of [{ level: 0 }, { level: 9 }, { strategy: constants.Z_FIXED }]) {
    const stream = deflateRawSync(sample(3, 600), options);
    for (let end = 0; end < stream.length; end++) expect(() => inflated(stream.subarray(0, end))).toThrow(HolmError);
  }
});

test("a changed stream gives what zlib gives, and is refused only if zlib refuses it", () => {
  const attempt = (read: () => Buffer, refusal: new (...args: never[]) => Error) => {
    try {
      return read();
    } catch (error) {
      expect(error).toBeInstanceOf(refusal);
      return null;
    }
  };
  fc.assert(
    fc.property(fc.nat(), settings, fc.nat(), fc.nat(7), (seed, options, place, bit) => {
      const stream = deflateRawSync(sample(seed, 500), options);
      stream[place % stream.length] ^= 1 << bit;
      const [ours, theirs] = [attempt(() => inflated(stream), HolmError), attempt(() => inflateRawSync(stream), Error)];
      return theirs === null || ours?.equals(theirs) === true;
    }),
    { numRuns: 1000 },
  );
});

test("a match that reaches back before the start is refused", () => {
  const dictionary = sample(4, 100);
  expect(() => inflated(deflateRawSync(dictionary, { dictionary }))).toThrow("cannot be decompressed");
});
