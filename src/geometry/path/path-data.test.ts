import fc from "fast-check";
import { expect, test } from "vitest";
import { HolmError } from "../../error/holm-error.ts";
import { rect } from "../rect.ts";
import { vec } from "../vec.ts";
import { Path } from "./path.ts";

test.each([
  ["nothing", " \n", ""],
  ["relative commands", "m1 1l2 0v2h-2z", "M1 1L3 1L3 3L1 3Z"],
  ["lines implied by a move", "m1 1 2 2,3 3M0 0 5 5", "M1 1L3 3L6 6M0 0L5 5"],
  ["repeated arguments", "M0 0h1 2 3q1 1 2 0 1-1 2 0", "M0 0L1 0L3 0L6 0Q7 1 8 0Q9 -1 10 0"],
  ["numbers with nothing between them", "M.5.5-1-.25+2.+3", "M0.5 0.5L-1 -0.25L2 3"],
  ["exponents", "M1e2-1E-1L.5e+1.5", "M100 -0.1L5 0.5"],
  ["every kind of space", "\tM\n1 ,\r2\fL 3,4 ", "M1 2L3 4"],
  ["a command after a close", "M1 1h4zl0 2zm1 1h1", "M1 1L5 1ZM1 1L1 3ZM2 2L3 2"],
  ["a reflected cubic handle", "M0 0C0 1 2 3 4 4s3 0 4 0 1 1 2 2", "M0 0C0 1 2 3 4 4C6 5 7 4 8 4C9 4 9 5 10 6"],
  ["a reflected quadratic handle", "M0 0Q1 2 2 0T4 0t2 0", "M0 0Q1 2 2 0Q3 -2 4 0Q5 2 6 0"],
  ["no reflection across kinds", "M0 0Q1 2 2 0S3 3 4 0T6 0", "M0 0Q1 2 2 0C2 0 3 3 4 0Q4 0 6 0"],
  ["an arc of no radius", "M0 0A0 5 0 0 1 4 4", "M0 0L4 4"],
  ["an arc that goes nowhere", "M1 1a5 5 0 1 1 0 0", "M1 1"],
])("path data may have %s", (_, data, absolute) => {
  expect(`${Path.parse(data)}`).toBe(absolute);
});

test("arc flags need nothing after them", () => {
  expect(`${Path.parse("M0 0a5 5 0 015 5 5,5,0,1,0.5.5")}`).toBe(
    `${Path.parse("M0 0A5 5 0 0 1 5 5A5 5 0 1 0 5.5 5.5")}`,
  );
});

test.each([
  ["0 0", rect(0, 0, 10, 10), vec(4, 6)],
  ["0 1", rect(0, 0, 10, 10), vec(6, 4)],
  ["1 0", rect(-10, 0, 20, 20), vec(0, 10)],
  ["1 1", rect(0, -10, 20, 20), vec(10, 0)],
])("the arc flags %s choose their one of the four arcs", (flags, bounds, inside) => {
  const path = Path.parse(`M0 0A10 -10 0 ${flags} 10 10`);
  expect(path.bounds?.equals(bounds)).toBe(true);
  expect(path.contains(inside)).toBe(true);
  expect(path.pen).toEqual(vec(10, 10));
});

test("radii that are too small grow in proportion", () => {
  expect(Path.parse("M0 0A1 2 0 0 1 10 0").bounds).toEqual(rect(0, -10, 10, 10));
  expect(Path.parse("M0 0A1 2 90 0 1 10 0").bounds).toEqual(rect(0, -2.5, 10, 2.5));
});

test("an arc is the part of the ellipse that its ends were taken from", () => {
  const radius = fc.integer({ min: 1, max: 300 });
  const sweep = fc.integer({ min: -62, max: 62 }).filter((n) => n !== 0);
  fc.assert(
    fc.property(radius, radius, fc.nat(360), fc.nat(7), sweep, (rx, ry, degrees, start, tenths) => {
      const rotation = (degrees * Math.PI) / 180;
      const at = (angle: number) => vec(rx * Math.cos(angle), ry * Math.sin(angle)).rotated(rotation);
      const [from, to] = [at(start), at(start + tenths / 10)];
      const flags = `${Number(Math.abs(tenths) > 31)} ${Number(tenths > 0)}`;
      const path = Path.parse(`M${from.x} ${from.y}A${rx} ${ry} ${degrees} ${flags} ${to.x} ${to.y}`);
      const direct = new Path().ellipse(0, 0, rx, ry, { rotation, start, end: start + tenths / 10 });
      expect(path.pointAt(path.length / 3).equals(direct.pointAt(direct.length / 3), 0.002)).toBe(true);
    }),
  );
});

test("an arc of enormous radius is as good as straight", () => {
  for (const radius of [1e9, 1e12, 1e20, 1e300]) {
    expect(Path.parse(`M0 0A${radius} ${radius} 0 0 1 100 0`).bounds?.equals(rect(0, 0, 100, 0), 0.001)).toBe(true);
    expect(Path.parse(`M0 0A${radius} ${radius} 7 0 0 30 40`).length).toBeCloseTo(50, 3);
  }
});

test.each([
  ["L1 2", 'position 0: expected the command M but found "L1 2"'],
  ["M1", "position 2: expected a number but found the end"],
  ["M1 2 3", "position 6: expected a number"],
  ["M,1 2", "position 1: expected a number"],
  ["M1,,2", "position 3: expected a number"],
  ["M1 2,L3 4", "position 5: expected a number"],
  ["M1 2L3 4X", "position 8: expected a command"],
  ["M1 2Z3", "position 5: expected a command"],
  ["M1e 2", "position 2: expected a number"],
  ["M1 -.", "position 3: expected a number"],
  ["M1 NaN", "position 3: expected a number"],
  ["M1 1e999", 'position 3: expected a finite number but found "1e999"'],
  ["M0 0A1 1 0 2 0 5 5", "position 11: expected an arc flag (0 or 1)"],
  [undefined, "must be a string"],
])("the mistake in %j is named", (data, message) => {
  expect(() => Path.parse(data as string)).toThrow(message);
  expect(() => Path.parse(data as string)).toThrow(expect.objectContaining({ code: "bad-path-data" }));
});

test("any text is either read or refused as path data", () => {
  const token = fc.constantFrom(..."MmLhVcSqTaAz ,.-e01", "1e308 ", "1e-320 ", "1 1 ", "0 1 ");
  fc.assert(
    fc.property(fc.array(token, { maxLength: 12 }), (tokens) => {
      try {
        expect(Path.parse(`M0 0${tokens.join("")}`).data[0]).toBe(0);
      } catch (error) {
        expect(error).toBeInstanceOf(HolmError);
      }
    }),
    { numRuns: 2000 },
  );
});

test("a path reads back from its text exactly", () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0);
  fc.assert(
    fc.property(fc.array(number, { minLength: 6, maxLength: 6 }), ([a, b, c, d, e, f]) => {
      const path = new Path().moveTo(a, b).cubicTo(a, b, c, d, e, f).close().quadraticTo(f, e, d, c).lineTo(b, a);
      expect(Path.parse(`${path}`).data).toEqual(path.data);
    }),
  );
});
