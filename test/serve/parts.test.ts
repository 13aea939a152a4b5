import { expect, test } from "vitest";
import { clientAddress } from "../../src/cli/serve/client-address.ts";
import { RateLimit } from "../../src/cli/serve/rate-limit.ts";
import { newRoomCode } from "../../src/cli/serve/room-code.ts";

test.each([
  ["::ffff:192.0.2.1", undefined, 0, "192.0.2.1"],
  ["192.0.2.1", "198.51.100.1", 0, "192.0.2.1"],
  ["192.0.2.1", "198.51.100.1, 198.51.100.2", 1, "198.51.100.2"],
  ["192.0.2.1", "198.51.100.1, 198.51.100.2:5123, 198.51.100.3", 2, "198.51.100.2"],
  ["192.0.2.1", "198.51.100.1", 2, "192.0.2.1"],
  ["192.0.2.1", "nonsense", 1, "192.0.2.1"],
  ["192.0.2.1", "[2001:db8:0:7::1]:443", 1, "2001:db8:0:7::/64"],
  ["192.0.2.1", " 2001:db8:0:7:1:2:3:4", 1, "2001:db8:0:7::/64"],
  ["2001:0DB8::9", undefined, 0, "2001:db8:0:0::/64"],
])(
  "a request from %s, forwarded for %s through %i proxies, counts against %s",
  (remoteAddress, forwarded, proxies, address) => {
    expect(clientAddress({ headers: { "x-forwarded-for": forwarded }, socket: { remoteAddress } }, proxies)).toBe(
      address,
    );
  },
);

test("a rate limit allows a minute's worth at once, for each key, and then keeps to its rate", () => {
  const limit = new RateLimit(3);
  const tries = (key, now, count) => Array.from({ length: count }, () => limit.take(key, now));
  expect(tries("a", 0, 4)).toEqual([true, true, true, false]);
  expect(tries("b", 1, 1)).toEqual([true]);
  expect(tries("a", 21, 2)).toEqual([true, false]);
  limit.giveBack("a", 21);
  expect(tries("a", 21, 2)).toEqual([true, false]);
  expect(tries("a", 1000, 4)).toEqual([true, true, true, false]);
});

test("room codes are ten signs that are not mistaken for each other, and every place takes every sign", () => {
  const codes = Array.from({ length: 2000 }, newRoomCode);
  expect(new Set(codes).size).toBe(2000);
  expect(codes.filter((code) => !/^[A-Z\d]{10}$/.test(code) || /[AEIOU01L58Z]/.test(code))).toEqual([]);
  for (let place = 0; place < 10; place++) expect(new Set(codes.map((code) => code[place])).size).toBe(24);
});
