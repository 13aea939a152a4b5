import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { circle } from "../circle.ts";
import { line } from "../line.ts";
import { Matrix } from "../matrix.ts";
import { rect } from "../rect.ts";
import { vec } from "../vec.ts";
import { Path } from "./path.ts";

const verbs = (path: Path) => `${path}`.replace(/[^MLQCZ]/g, "");

describe("building", () => {
  test("the stream holds each verb and then its coordinates", () => {
    const path = new Path().moveTo(5, 6).lineTo(7, 8).quadraticTo(9, 10, 11, 12).cubicTo(13, 14, 15, 16, 17, 18);
    expect([...path.close().data]).toEqual([0, 5, 6, 1, 7, 8, 2, 9, 10, 11, 12, 3, 13, 14, 15, 16, 17, 18, 4]);
  });

  test("every subpath starts with a move", () => {
    expect(`${new Path().close().lineTo(1, 2).lineTo(3, 4).close().close().lineTo(5, 6)}`).toBe("M1 2L3 4ZM1 2L5 6");
    expect(`${new Path().quadraticTo(1, 2, 3, 4)}`).toBe("M1 2Q1 2 3 4");
    expect(
      `${new Path()
        .moveTo(9, 9)
        .polyline([])
        .polyline([vec(0, 0), vec(1, 1)])}`,
    ).toBe("M9 9M0 0L1 1");
  });

  test("the pen follows the path and returns to the start on closing", () => {
    const path = new Path();
    expect(path.pen).toBeNull();
    expect(path.moveTo(1, 2).lineTo(3, 4).pen).toEqual(vec(3, 4));
    expect(path.close().pen).toEqual(vec(1, 2));
    expect(path.reset().pen).toBeNull();
  });

  test("moves alone leave a path empty", () => {
    const path = new Path().moveTo(1, 1).moveTo(2, 2);
    expect([path.isEmpty, path.bounds, path.length]).toEqual([true, null, 0]);
    expect(() => path.pointAt(0)).toThrow(/empty path/);
    expect([path.close().isEmpty, path.bounds, path.pointAt(3)]).toEqual([false, rect(2, 2, 0, 0), vec(2, 2)]);
  });

  test("the stream is one object while its length stays, and a reset keeps its memory", () => {
    const path = new Path().rect(0, 0, 1, 1);
    const { data } = path;
    expect(path.data).toBe(data);
    const rebuilt = path.reset().rect(0, 0, 2, 2).data;
    expect([...rebuilt.subarray(0, 9)]).toEqual([0, 0, 0, 1, 2, 0, 1, 2, 2]);
    expect([rebuilt.buffer === data.buffer, rebuilt.byteOffset]).toEqual([true, data.byteOffset]);
  });

  test("paths that grow side by side keep their own points", () => {
    const paths = Array.from({ length: 60 }, () => new Path());
    for (let i = 0; i < 200; i++) for (const [y, path] of paths.entries()) path.lineTo(i, y);
    for (const [y, path] of paths.entries()) expect([path.bounds, path.length]).toEqual([rect(0, y, 199, 0), 199]);
  });

  test("a path can be added to another, or to itself, and carried on", () => {
    const path = new Path().add(line(vec(0, 0), vec(1, 1)));
    expect(`${path.add(path).add(new Path()).lineTo(2, 0).close().lineTo(5, 5)}`).toBe("M0 0L1 1M0 0L1 1L2 0ZM0 0L5 5");
  });

  test("a transformed copy leaves the original alone", () => {
    const path = Path.parse("M1 0Q2 3 4 5ZL1 1");
    expect(`${path.transformed(Matrix.identity.rotated(Math.PI / 2).moved(vec(10, 0)))}`).toBe(
      "M10 1Q7 2 5 4ZM10 1L9 1",
    );
    expect(`${path}`).toBe("M1 0Q2 3 4 5ZM1 0L1 1");
  });

  test("any argument that is not finite leaves a number that is not finite", () => {
    const builders: [number, (n: number[]) => Path][] = [
      [4, (n) => new Path().rect(n[0], n[1], n[2], n[3])],
      [5, (n) => new Path().arc(n[0], n[1], n[2], n[3], n[4])],
      [7, (n) => new Path().ellipse(n[0], n[1], n[2], n[3], { rotation: n[4], start: n[5], end: n[6] })],
      [8, (n) => new Path().roundedRect(n[0], n[1], n[2], n[3], [n[4], n[5], n[6], n[7]])],
    ];
    for (const [count, build] of builders) {
      for (const bad of [Number.NaN, Infinity, -Infinity]) {
        for (let at = 0; at < count; at++) {
          const path = build(Array.from({ length: count }, (_, i) => (i === at ? bad : i + 1)));
          expect(path.data.every(Number.isFinite)).toBe(false);
          expect(Number.isFinite(path.bounds?.center.length)).toBe(false);
          expect(() => path.length).toThrow(/is not finite/);
          expect(() => path.contains(vec(0, 0))).toThrow(/is not finite/);
        }
      }
    }
  });

  test("no numbers make a path hang or grow without bound", () => {
    fc.assert(
      fc.property(fc.array(fc.double(), { minLength: 7, maxLength: 7 }), ([a, b, c, d, rotation, start, end]) => {
        const path = new Path().ellipse(a, b, c, d, { rotation, start, end }).roundedRect(a, b, c, d, start);
        expect(path.cubicTo(a, b, c, d, start, end).data.length).toBeLessThan(8000);
        expect(path.bounds).not.toBeNull();
      }),
      { numRuns: 300 },
    );
  });
});

describe("arcs", () => {
  test("a circle is eight cubics with exact extremes, closed and solid", () => {
    const path = new Path().moveTo(0, 0).add(circle(10, 20, 5));
    expect(verbs(path)).toBe("MMCCCCCCCCZ");
    expect(path.bounds).toEqual(rect(5, 15, 10, 10));
    expect(path.tangentAt(0)).toEqual(vec(0, 1));
  });

  test.each([0.01, 100, 235, 240, 5000, 1e9])("an arc of radius %d is true to a thousandth", (radius) => {
    const path = new Path().arc(0, 0, radius, 0.3, 5);
    for (let i = 0; i <= 1500; i++) {
      expect(Math.abs(path.pointAt((path.length * i) / 1500).length - radius)).toBeLessThan(0.001);
    }
    expect(path.length / radius).toBeCloseTo(4.7, 4);
  });

  test("an arc runs backwards when its end is the smaller", () => {
    expect(new Path().arc(0, 0, 2, 0, Math.PI).bounds).toEqual(rect(-2, 0, 4, 2));
    expect(new Path().arc(0, 0, 2, 0, -Math.PI).bounds).toEqual(rect(-2, -2, 4, 2));
    expect(new Path().arc(0, 0, 2, 101 * Math.PI, 100.5 * Math.PI).pen).toEqual(vec(0, 2));
  });

  test("a line joins an arc to an open subpath, unless the pen is there already", () => {
    expect(verbs(new Path().moveTo(0, 0).arc(0, 0, 2, 0, 0.5))).toBe("MLC");
    expect(verbs(new Path().arc(0, 0, 2, 0, 0.3).arc(0, 0, 2, 0.1 + 0.2, 0.5))).toBe("MCC");
    expect(verbs(new Path().rect(0, 0, 1, 1).arc(0, 0, 2, 0, 0.5))).toBe("MLLLZMC");
  });

  test("a whole turn from any start is closed, and more than one is drawn once", () => {
    for (let start = -20; start < 20; start += 0.7) {
      expect(verbs(new Path().arc(0, 0, 1, start, start + 2 * Math.PI))).toMatch(/^MC+Z$/);
    }
    expect(new Path().arc(0, 0, 1, 0, -1e300).length).toBeCloseTo(2 * Math.PI, 4);
  });

  test("a turned ellipse has the bounds that its formula gives", () => {
    const [c, s] = [Math.cos(0.6), Math.sin(0.6)];
    const [x, y] = [Math.hypot(30 * c, 10 * s), Math.hypot(30 * s, 10 * c)];
    const path = new Path().ellipse(0, 0, 30, 10, { rotation: 0.6 });
    expect(path.bounds?.equals(rect(-x, -y, 2 * x, 2 * y), 0.001)).toBe(true);
    expect(path.pen?.equals(vec(30 * c, 30 * s))).toBe(true);
  });

  test("a rounded rectangle has a radius for each corner, from the top-left", () => {
    const path = new Path().roundedRect(0, 0, 100, 50, [0, 20, 0, 10]);
    expect(path.bounds).toEqual(rect(0, 0, 100, 50));
    expect(path.length).toBeCloseTo(300 - 60 + 15 * Math.PI, 3);
    const corners = [vec(1, 1), vec(96, 4), vec(99, 49), vec(4, 46), vec(1, 49)];
    expect(corners.map((point) => path.contains(point))).toEqual([true, false, true, true, false]);
  });

  test("radii that do not fit shrink together", () => {
    expect(`${new Path().roundedRect(0, 0, 100, 30, [40, 0, 0, 20])}`).toBe(
      `${new Path().roundedRect(0, 0, 100, 30, [20, 0, 0, 10])}`,
    );
    expect(verbs(new Path().roundedRect(0.1, 0.2, 0.7, 0.7, 99))).toBe("MCCCCCCCCZ");
    expect(`${new Path().roundedRect(4, 2, -4, -2, -1)}`).toBe("M0 0L4 0L4 2L0 2Z");
  });
});

describe("measuring", () => {
  test("bounds follow the curve and not its handles", () => {
    expect(Path.parse("M0 0Q5 10 10 0").bounds).toEqual(rect(0, 0, 10, 5));
    expect(Path.parse("M0 0C0 -8 10 -8 10 0M99 99").bounds).toEqual(rect(0, -6, 10, 6));
  });

  test("distance counts closing sides but not jumps", () => {
    const path = Path.parse("M0 0H3V4ZM10 10H12");
    expect(path.length).toBe(14);
    expect([-1, 5, 9.5, 13, 99].map((distance) => path.pointAt(distance))).toEqual([
      vec(0, 0),
      vec(3, 2),
      vec(1.5, 2),
      vec(11, 10),
      vec(12, 10),
    ]);
  });

  test("the tangent at a corner leaves it, and repeated points do not disturb it", () => {
    const path = Path.parse("M0 0L0 0V3V3H-4H-4");
    expect([0, 3, 7].map((distance) => path.tangentAt(distance))).toEqual([vec(0, 1), vec(-1, 0), vec(-1, 0)]);
  });

  test("measurements follow a change", () => {
    const path = new Path().polyline([vec(0, 0), vec(4, 0)]);
    const measure = () => [path.length, path.bounds, path.contains(vec(3, 1))];
    expect(measure()).toEqual([4, rect(0, 0, 4, 0), false]);
    path.lineTo(4, 3);
    expect(measure()).toEqual([7, rect(0, 0, 4, 3), true]);
    path.reset();
    expect(measure()).toEqual([0, null, false]);
  });
});

describe("contains", () => {
  test("a curved border is included and a billionth beyond it is not", () => {
    const cup = Path.parse("M-1 1Q0 -1 1 1");
    for (let i = -99; i < 100; i++) {
      const x = i / 100;
      expect([-1e-9, 0, 1e-9].map((y) => cup.contains(vec(x, x * x + y)))).toEqual([false, true, true]);
    }
    expect([cup.contains(vec(0, 1)), cup.contains(vec(0, 1 + 1e-9))]).toEqual([true, false]);
  });

  test("points level with corners and extremes are judged right", () => {
    const diamond = Path.parse("M0 -3L3 0L0 3L-3 0Z");
    const disc = new Path().add(circle(0, 0, 5));
    for (let y = -6; y <= 6; y++) {
      for (let x = -6; x <= 6; x++) {
        expect(diamond.contains(vec(x, y))).toBe(Math.abs(x) + Math.abs(y) <= 3);
        expect(disc.contains(vec(x, y))).toBe(x * x + y * y <= 25);
      }
    }
  });

  test("the rule decides what is wound twice, and an opposite winding cuts a hole", () => {
    const twice = new Path().rect(0, 0, 9, 9).add(circle(4, 4, 2));
    expect([twice.contains(vec(4, 4)), twice.contains(vec(4, 4), { rule: "evenodd" })]).toEqual([true, false]);
    expect(new Path().rect(0, 0, 9, 9).rect(6, 3, -3, 3).contains(vec(4, 4))).toBe(false);
    expect(() => twice.contains(vec(0, 0), { rule: "even-odd" as never })).toThrow(/Did you mean "evenodd"/);
  });

  test("a point that is not finite is in no path", () => {
    const box = new Path().rect(0, 0, 9, 9);
    const lost = [vec(Number.NaN, 4), vec(4, Number.NaN), vec(-Infinity, 4), vec(4, Infinity)];
    expect(lost.some((point) => box.contains(point))).toBe(false);
  });
});

test.each([3, 8.25, 900])("corners of radius %d have the points of four arcs", (radius) => {
  const [near, far] = [radius, 2000 - radius];
  const arcs = new Path();
  for (const [i, [x, y]] of [
    [near, near],
    [far, near],
    [far, far],
    [near, far],
  ].entries()) {
    arcs.arc(x, y, radius, ((i + 2) * Math.PI) / 2, ((i + 3) * Math.PI) / 2);
  }
  const expected = Array.from(arcs.close().data, (value) => expect.closeTo(value, 9));
  expect([...new Path().roundedRect(0, 0, 2000, 2000, radius).data]).toEqual(expected);
});
