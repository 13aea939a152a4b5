// Paints, blend modes, clips and triangles in combination.

import { createCanvas, loadImage } from "@napi-rs/canvas";
import fc from "fast-check";
import {
  blendColors,
  Canvas,
  Color,
  circle,
  encodePng,
  GifWriter,
  Gradient,
  Matrix,
  Path,
  Pattern,
  Picture,
  rect,
  Triangles,
  vec,
} from "holm";
import { expect, test } from "vitest";
import { BLEND_METHODS } from "../../src/color/blend.ts";
import { arbitraryPicture } from "../arbitrary-picture.ts";
import {
  areaInPixel,
  bilinear,
  colorOf,
  expectModel,
  mix,
  numbers,
  over,
  pictures,
  pixels,
  pixelsOf,
  points,
  white,
} from "./model.ts";

const MODES = Object.keys(BLEND_METHODS);
const bytesOf = ({ r, g, b, a }) => [r, g, b, a].map((channel) => Math.min(255 * channel, 255));
const triples = (each) => fc.array(each, { minLength: 3, maxLength: 3 });
const fan = (area, vertex = () => ({})) =>
  new Triangles([0, 1, 2, 0, 2, 3].map((i) => ({ position: area.vertices[i], ...vertex(area.vertices[i]) })));
/** Whether a straight channel falls on a half, where rounding either way is right and can change many bits. */
const onHalf = ([r, g, b, a]) => [r, g, b].some((channel) => Math.abs((((255 * channel) / a) % 1) - 0.5) < 1e-3);

test.each(MODES)("%s blends any pixels in proportion to a soft clip, and leaves no colour above alpha", (blend) => {
  fc.assert(
    fc.property(pictures(11, 3), pictures(11, 3), triples(points(-9, 20)), (source, ground, ring) => {
      const area = source.picture.bounds;
      const shape = new Path().polyline(ring);
      const covered = new Canvas(11, 3);
      covered.fill(shape, "white");
      const [coverageAt, pattern] = [pixelsOf(covered), new Pattern(source.picture)];
      for (const [clipped, draw] of [
        [false, (canvas) => canvas.fill(shape, pattern, { blend })],
        [true, (canvas) => canvas.stroke(Path.parse("M-1 1h20"), pattern, { blend, width: 9 })],
        [true, (canvas) => canvas.drawPicture(source.picture, 0, 0, { blend })],
        [
          true,
          (canvas) =>
            canvas.drawTriangles(
              fan(area, (picturePosition) => ({ picturePosition })),
              { blend, picture: source.picture },
            ),
        ],
      ]) {
        const canvas = new Canvas(11, 3);
        canvas.drawPicture(ground.picture, 0, 0);
        if (clipped) canvas.clip(shape);
        draw(canvas);
        // Difference rounds two products and takes one off twice; the mix by coverage is rounded once more.
        expectModel(canvas, 1.6, (x, y) => {
          const [s, t] = [source.at(x, y), ground.at(x, y)];
          if (blend.startsWith("bit") && (onHalf(s) || onHalf(t))) return null;
          return mix(t, bytesOf(blendColors(colorOf(s), colorOf(t), blend)), coverageAt(x, y)[3] / 255);
        });
        expectModel(canvas, 0, (x, y) => (coverageAt(x, y)[3] === 0 ? ground.at(x, y) : null));
        expect(canvas.pixels.every((byte, i, all) => byte <= all[i | 3])).toBe(true);
      }
    }),
    { numRuns: 40 },
  );
});

test("nested clips under turned matrices multiply their coverages, and each restore takes one off", () => {
  const clips = fc.array(fc.tuple(numbers(-1, 1), fc.oneof(triples(points(-20, 40)), fc.constant(null))), {
    minLength: 1,
    maxLength: 4,
  });
  fc.assert(
    fc.property(clips, fc.nat(3), (steps, restores) => {
      const [canvas, box] = [new Canvas(13, 9), rect(1, 1, 10, 7)];
      const rings = steps.map(([angle, ring]) => {
        canvas.save();
        canvas.rotate(Math.abs(angle) < 0.5 ? 0 : angle / 2);
        canvas.clip(ring ? new Path().polyline(ring) : box);
        return (ring ?? box.vertices).map((point) => canvas.matrix.project(point));
      });
      for (let i = 0; i < restores && rings.length > 1; i++) canvas.restore(rings.pop());
      canvas.fill(circle(0, 0, 99), "white");
      expectModel(canvas, rings.length, (x, y) =>
        white(rings.reduce((all, ring) => all * Math.abs(areaInPixel(ring, x, y)), 1)),
      );
    }),
    { numRuns: 200 },
  );
});

const FOLDS = {
  pad: (t) => Math.max(0, Math.min(t, 1)),
  repeat: (t) => t - Math.floor(t),
  reflect: (t) => Math.abs(t - 2 * Math.round(t / 2)),
};

test.each(Object.keys(FOLDS))(
  "with %s, linear and radial gradients keep hard stops hard and fade premultiplied",
  (spread) => {
    fc.assert(
      fc.property(
        triples(pixels),
        points(0, 12),
        points(-2, 2),
        numbers(0, 2),
        numbers(5, 9),
        ([a, b, c], center, shift, innerRadius, radius) => {
          const stops = [
            [0, a],
            [0.5, b],
            [0.5, c],
            [1, a],
          ].map(([place, pixel]) => [place, colorOf(pixel)]);
          const [focus, along] = [center.add(shift), shift.add(vec(radius, 0))];
          // The circle that a point is on, by halving the range.
          const circleOf = (point) => {
            let [low, high] = [-innerRadius / (radius - innerRadius), 1e4];
            for (let i = 0; i < 40; i++) {
              const t = (low + high) / 2;
              if (point.distanceTo(focus.lerp(center, t)) > innerRadius + t * (radius - innerRadius)) low = t;
              else high = t;
            }
            return low;
          };
          for (const [gradient, placeOf] of [
            [
              Gradient.linear(center, center.add(along), stops, { spread }),
              (point) => center.to(point).dot(along) / along.dot(along),
            ],
            [Gradient.radial(center, radius, stops, { spread, focus, innerRadius }), circleOf],
          ]) {
            const canvas = new Canvas(13, 9);
            canvas.fill(canvas.bounds, gradient);
            expectModel(canvas, 0.8, (x, y) => {
              const t = FOLDS[spread](placeOf(vec(x + 0.5, y + 0.5)));
              if (Math.abs(t - 0.5) < 0.001) return null;
              return t < 0.5 ? mix(a, b, 2 * t) : mix(c, a, 2 * t - 1);
            });
          }
        },
      ),
      { numRuns: 40 },
    );
  },
);

test.each(["nearest", "linear"])(
  "under any matrix, a %s triangle mixes its vertices by area, inside their clips",
  (filter) => {
    const vertices = triples(
      fc.record({
        position: points(-6, 18),
        pixel: pixels,
        picturePosition: points(-1, 5),
        intensity: numbers(0, 1),
        clip: fc.constantFrom(null, null, rect(2, 1, 9, 8), rect(-3, 3, 12, 20)),
      }),
    );
    fc.assert(
      fc.property(vertices, pictures(4, 3), pixels, numbers(-0.5, 0.5), (given, source, ground, angle) => {
        const [canvas, matrix] = [new Canvas(13, 11), Matrix.identity.scaled(1.3).rotated(angle)];
        const [p, q, r] = given.map(({ position }) => position);
        const area = p.to(q).cross(p.to(r));
        fc.pre(Math.abs(area) > 40);
        canvas.clear(colorOf(ground));
        canvas.transform(matrix);
        canvas.drawTriangles(new Triangles(given.map((vertex) => ({ ...vertex, color: colorOf(vertex.pixel) }))), {
          picture: source.picture,
          filter,
        });
        expectModel(canvas, 3, (x, y) => {
          const at = matrix.unproject(vec(x + 0.5, y + 0.5));
          const shares = [
            [q, r],
            [r, p],
            [p, q],
          ].map(([from, to]) => at.to(from).cross(at.to(to)) / area);
          const shows = (slack) =>
            shares.every((share) => share > slack / 5) &&
            given.every(({ clip }) => clip?.inset(slack).contains(at) ?? true);
          if (!shows(0.01)) return shows(-0.01) ? null : ground;
          const mean = (of) => given.reduce((sum, vertex, i) => sum + shares[i] * of(vertex), 0);
          const [u, v] = ["x", "y"].map((axis) => mean(({ picturePosition }) => picturePosition[axis]));
          if (filter === "nearest" && [u, v].some((n) => Math.abs(n - Math.round(n)) < 0.02)) return null;
          const texel = filter === "linear" ? bilinear(source.at, u, v) : source.at(Math.floor(u), Math.floor(v));
          const shown = mix(
            white(1),
            texel,
            mean(({ intensity }) => intensity),
          );
          return over(
            shown.map((channel, i) => (channel * mean(({ pixel }) => pixel[i])) / 255),
            ground,
          );
        });
      }),
      { numRuns: 150 },
    );
  },
);

test("triangles cut at random from a square, under any matrix, cover each pixel just once", () => {
  fc.assert(
    fc.property(
      fc.array(points(-2, 18), { maxLength: 25, size: "max" }),
      fc.constantFrom(0, 0, 0.3, Math.PI / 4),
      (knots, angle) => {
        const [a, b, c, d] = rect(-30, -30, 80, 80).vertices;
        let faces = [
          [a, b, c],
          [a, c, d],
        ];
        for (const knot of knots) {
          faces = faces.flatMap((face) => {
            const sides = face.map((corner, i) => [corner, face[(i + 1) % 3], knot]);
            return sides.every(([from, to]) => from.to(to).cross(from.to(knot)) >= 0) ? sides : [face];
          });
        }
        const canvas = new Canvas(16, 16);
        canvas.rotate(angle);
        canvas.drawTriangles(new Triangles(faces.flat().map((position) => ({ position, color: "#ffffff01" }))), {
          blend: "plus",
        });
        expectModel(canvas, 0, () => white(1 / 255));
      },
    ),
    { numRuns: 300 },
  );
});

test("triangles without a picture do not depend on the filter of the picture drawn before them", () => {
  const [first, second] = ["nearest", "linear"].map((filter) => {
    const canvas = new Canvas(2, 1);
    canvas.drawPicture(new Picture(1, 1), 0, 0, { width: 2, filter });
    canvas.drawTriangles(fan(canvas.bounds, ({ x }) => ({ color: Color.rgb(x * 0.4 + 0.1004, 0, 0) })));
    return canvas.pixels[0];
  });
  // 255 × 0.3004 is 76.6.
  expect([first, second]).toEqual([77, 77]);
});

test("part of a picture in any format draws as its own colours, as a sprite, a pattern and on triangles", () => {
  fc.assert(
    fc.property(arbitraryPicture(), (picture) => {
      const { min } = picture.bounds;
      for (const draw of [
        (canvas) => canvas.drawPicture(picture, 0, 0),
        (canvas) => canvas.fill(canvas.bounds, new Pattern(picture)),
        (canvas) =>
          canvas.drawTriangles(
            fan(canvas.bounds, (corner) => ({ picturePosition: corner.add(min) })),
            { picture },
          ),
      ]) {
        const canvas = new Canvas(picture.width, picture.height);
        draw(canvas);
        expectModel(canvas, 1, (x, y) => bytesOf(picture.getPixel(min.x + x, min.y + y)));
      }
    }),
    { numRuns: 200 },
  );
});

test("a screenshot of a paletted screen changes neither its palette nor its next frame", () => {
  fc.assert(
    fc.property(arbitraryPicture("paletted"), (screen) => {
      const look = () => {
        const canvas = new Canvas(screen.width, screen.height);
        canvas.drawPicture(screen, 0, 0);
        return [[...screen.palette], screen.pixels.slice(), canvas.pixels];
      };
      const before = look();
      encodePng(screen);
      const gif = new GifWriter();
      gif.add(screen, 0.1);
      expect(look()).toEqual(before);
    }),
    { numRuns: 30 },
  );
});

test.each(["nearest", "linear"])("a turned %s pattern is within 3 levels of Skia's", async (filter) => {
  const [{ picture }] = fc.sample(pictures(5, 4), { numRuns: 1, unbiased: true });
  const [canvas, skia] = [new Canvas(30, 20), createCanvas(30, 20).getContext("2d")];
  const matrix = new Matrix(2.71, 0.83, -0.59, 2.37, 3.3, -1.7);
  canvas.fill(canvas.bounds, new Pattern(picture, { matrix, filter }));
  const fillStyle = skia.createPattern(await loadImage(Buffer.from(encodePng(picture))), "repeat");
  Object.assign(skia, { fillStyle, imageSmoothingEnabled: filter === "linear", imageSmoothingQuality: "low" });
  skia.setTransform(matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f);
  skia.fillRect(-99, -99, 200, 200);
  const want = Picture.fromImageData(skia.getImageData(0, 0, 30, 20));
  expectModel(canvas, 3, (x, y) => bytesOf(want.getPixel(x, y)));
});
