import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { adler32 } from "./adler32.ts";

test("the checksum is zlib's, wherever the bytes are split", () => {
  const full = fc.nat(20_000).map((length) => new Uint8Array(length).fill(255));
  fc.assert(
    fc.property(fc.oneof(fc.uint8Array({ maxLength: 5000, size: "max" }), full), fc.nat(5000), (bytes, split) => {
      const stream = deflateSync(bytes);
      const checksum = adler32(bytes.subarray(split), adler32(bytes.subarray(0, split), 1));
      expect(checksum).toBe(stream.readInt32BE(stream.length - 4));
    }),
  );
});
