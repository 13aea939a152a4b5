// Frames of 1920 × 1080 of the kinds that games draw, beside native Skia.

import { type Image, loadImage, type SKRSContext2D } from "@napi-rs/canvas";
import {
  type Canvas,
  circle,
  Effect,
  encodePng,
  Gradient,
  Layer,
  Path,
  type Picture,
  Random,
  type Vec,
  vec,
  withEffects,
} from "holm";
import { disc, glow, hills, scatter, sky } from "../renderers/art.ts";
import { framesContest } from "../renderers/contest.ts";
import { holmRenderer } from "../renderers/holm.ts";
import { nativeSkiaRenderer } from "../renderers/native-skia.ts";
import type { Frame, SharedBlend } from "../renderers/renderer.ts";
import { veil } from "../renderers/scenes.ts";
import type { Workload } from "../suite.ts";

const WIDTH = 1920;
const HEIGHT = 1080;
const RADII = [2, 8, 32];

/** One frame as each library draws it. */
interface Frames {
  holm(canvas: Canvas): void;
  skia(context: SKRSContext2D): void;
}

function wholeFrame(name: string, prepare: (scale: number) => Frames | Promise<Frames>): Workload {
  return {
    name,
    async prepare(scale) {
      const frames = await prepare(scale);
      const [holm, skia] = [holmRenderer(WIDTH, HEIGHT), nativeSkiaRenderer(WIDTH, HEIGHT)];
      const ours: Frame = () => {
        holm.canvas.save();
        frames.holm(holm.canvas);
        holm.canvas.restore();
      };
      const theirs: Frame = () => frames.skia(skia.context);
      return framesContest(
        [
          [holm, ours],
          [skia, theirs],
        ],
        WIDTH,
      );
    },
  };
}

function imageOf(picture: Picture): Promise<Image> {
  return loadImage(Buffer.from(encodePng(picture)));
}

/** Top-left corners, on whole pixels, for things of this size that lie within the frame. */
function corners(count: number, width: number, height = width): Vec[] {
  const random = new Random("corners");
  return Array.from({ length: Math.ceil(count) }, () =>
    vec(random.int(0, WIDTH - width), random.int(0, HEIGHT - height)),
  );
}

interface PictureStyle {
  /** The zoom and the angle are about the middle of the frame. */
  zoom?: number;
  angle?: number;
  mirrored?: boolean;
  linear?: boolean;
  opacity?: number;
  blend?: Extract<SharedBlend, "over" | "plus" | "multiply">;
}

/** Draws each picture at each of its corners, in order. */
async function pictures(groups: [Picture, Vec[]][], style: PictureStyle = {}): Promise<Frames> {
  const { zoom = 1, angle = 0, mirrored = false, linear = false, opacity = 1, blend = "over" } = style;
  const images = await Promise.all(groups.map(([picture]) => imageOf(picture)));
  const options = { filter: linear ? "linear" : "nearest", opacity, blend } as const;
  const look = (target: Canvas | SKRSContext2D): void => {
    target.translate(WIDTH / 2, HEIGHT / 2);
    target.rotate(angle);
    target.scale(mirrored ? -zoom : zoom, zoom);
    target.translate(-WIDTH / 2, -HEIGHT / 2);
  };
  return {
    holm(canvas) {
      look(canvas);
      for (const [picture, places] of groups) for (const { x, y } of places) canvas.drawPicture(picture, x, y, options);
    },
    skia(context) {
      look(context);
      context.imageSmoothingEnabled = linear;
      context.imageSmoothingQuality = "low";
      context.globalAlpha = opacity;
      context.globalCompositeOperation = ({ over: "source-over", plus: "lighter", multiply: "multiply" } as const)[
        blend
      ];
      for (const [i, [, places]] of groups.entries()) for (const { x, y } of places) context.drawImage(images[i], x, y);
    },
  };
}

function parallax(scale: number, style?: PictureStyle): Promise<Frames> {
  const backdrops = [sky(WIDTH, HEIGHT), ...[0.4, 0.55, 0.7].map((level) => hills(WIDTH, HEIGHT, level))];
  const tiles = Array.from({ length: 150 }, (_, i) => vec(64 * (i % 30), HEIGHT - 64 * (1 + Math.floor(i / 30))));
  return pictures(
    [
      ...backdrops.map((picture): [Picture, Vec[]] => [picture, [vec(0, 0)]]),
      [sky(64, 64), tiles],
      [disc(96), corners(300 * scale, 96)],
    ],
    style,
  );
}

async function roundClips(scale: number): Promise<Frames> {
  const [picture, places] = [sky(120, 120), corners(300 * scale, 120)];
  const image = await imageOf(picture);
  return {
    holm(canvas) {
      for (const { x, y } of places) {
        canvas.save();
        canvas.clip(circle(x + 60, y + 60, 60));
        canvas.drawPicture(picture, x, y);
        canvas.restore();
      }
    },
    skia(context) {
      for (const { x, y } of places) {
        context.save();
        context.beginPath();
        context.arc(x + 60, y + 60, 60, 0, 2 * Math.PI);
        context.clip();
        context.drawImage(image, x, y);
        context.restore();
      }
    },
  };
}

function chart(scale: number): Frames {
  const [random, count] = [new Random("chart"), Math.ceil(20_000 * scale)];
  let drift = 0;
  const points = Array.from({ length: count }, (_, i) => {
    drift = 0.98 * drift + random.range(-6, 6);
    return vec((WIDTH * i) / count, HEIGHT / 2 + 300 * Math.sin((14 * i) / count) + drift);
  });
  return {
    holm: (canvas) => canvas.stroke(new Path().polyline(points), "#60e0a0", { width: 2, join: "bevel" }),
    skia(context) {
      Object.assign(context, { strokeStyle: "#60e0a0", lineWidth: 2, lineJoin: "bevel" });
      context.beginPath();
      for (const { x, y } of points) context.lineTo(x, y);
      context.stroke();
    },
  };
}

/** Rounded cards, each with a path and a gradient that are made anew in every frame, in colours of its own. */
function cards(scale: number, kind: "vertical" | "diagonal" | "radial", stops: number): Frames {
  const random = new Random("cards");
  const color = (): string => `#${random.int(0, 0xffffff).toString(16).padStart(6, "0")}`;
  const all = corners(1000 * scale, 120, 40).map(({ x, y }) => ({
    x,
    y,
    colors: Array.from({ length: stops }, color),
  }));
  const across = kind === "diagonal" ? 120 : 0;
  return {
    holm(canvas) {
      for (const { x, y, colors } of all) {
        const paint =
          kind === "radial"
            ? Gradient.radial(vec(x + 60, y + 20), 60, colors)
            : Gradient.linear(vec(x, y), vec(x + across, y + 40), colors);
        canvas.fill(new Path().roundedRect(x, y, 120, 40, 8), paint);
      }
    },
    skia(context) {
      for (const { x, y, colors } of all) {
        const paint =
          kind === "radial"
            ? context.createRadialGradient(x + 60, y + 20, 0, x + 60, y + 20, 60)
            : context.createLinearGradient(x, y, x + across, y + 40);
        for (let i = 0; i < stops; i++) paint.addColorStop(i / (stops - 1), colors[i]);
        context.fillStyle = paint;
        context.beginPath();
        context.roundRect(x, y, 120, 40, 8);
        context.fill();
      }
    },
  };
}

/**
 * Draws a picture through an effect, which is worked out anew each time. `filter` is the same effect in CSS. With
 * `asLayer` the picture is a layer's, and is marked as changed in every frame.
 */
async function filtered(
  picture: Picture,
  places: Vec[],
  effect: Effect,
  filter: string,
  asLayer = false,
): Promise<Frames> {
  const image = await imageOf(picture);
  const source = picture.converted("rgba");
  const layer = new Layer(source, { effects: [effect] });
  const reach = withEffects(source, effect).bounds;
  return {
    holm(canvas) {
      for (const { x, y } of places) {
        if (asLayer) {
          source.markChanged();
          layer.draw(canvas, x, y);
        } else {
          const result = withEffects(source, effect);
          canvas.drawPicture(result, x + result.bounds.x, y + result.bounds.y);
        }
      }
    },
    skia(context) {
      for (const { x, y } of places) {
        context.save();
        // Without a clip, Skia filters a layer as large as the whole canvas for each picture.
        context.beginPath();
        context.rect(x + reach.x, y + reach.y, reach.width, reach.height);
        context.clip();
        context.filter = filter;
        context.drawImage(image, x, y);
        context.restore();
      }
    },
  };
}

function effects(radius: number): Workload[] {
  const blur = [Effect.blur(radius), `blur(${radius}px)`] as const;
  const shadow = [
    Effect.shadow({ color: "#000000c0", offset: vec(6, 8), blur: radius }),
    `drop-shadow(6px 8px ${radius}px #000000c0)`,
  ] as const;
  const fast = [Effect.blur(radius, { quality: "fast" }), blur[1]] as const;
  const whole = [vec(0, 0)];
  return [
    wholeFrame(`blur of ${radius}, full screen`, () => filtered(sky(WIDTH, HEIGHT), whole, ...blur)),
    wholeFrame(`blur of ${radius}, a changing layer`, () => filtered(sky(WIDTH, HEIGHT), whole, ...blur, true)),
    wholeFrame(`blur of ${radius}, 20 sprites of 256 px`, (scale) =>
      filtered(disc(256), corners(20 * scale, 256), ...blur),
    ),
    wholeFrame(`fast blur of ${radius}, full screen`, () => filtered(sky(WIDTH, HEIGHT), whole, ...fast)),
    wholeFrame(`fast blur of ${radius}, 20 sprites of 256 px`, (scale) =>
      filtered(disc(256), corners(20 * scale, 256), ...fast),
    ),
    wholeFrame(`shadow of ${radius}, full screen`, () => filtered(scatter(WIDTH, HEIGHT), whole, ...shadow)),
    wholeFrame(`shadow of ${radius}, 20 sprites of 256 px`, (scale) =>
      filtered(disc(256), corners(20 * scale, 256), ...shadow),
    ),
  ];
}

function discs(count: number, size: number, how = "", style: PictureStyle = {}): Workload {
  return wholeFrame(`${count.toLocaleString("en")} discs, ${size} px${how && `, ${how}`}`, (scale) =>
    pictures([[disc(size), corners(count * scale, size)]], style),
  );
}

export default [
  wholeFrame("parallax", (scale) => parallax(scale)),
  wholeFrame("parallax, zoomed by 1.3, bilinear", (scale) => parallax(scale, { zoom: 1.3, linear: true })),
  wholeFrame("parallax, zoomed by 2, nearest", (scale) => parallax(scale, { zoom: 2 })),
  discs(1000, 128),
  discs(50, 512),
  discs(60, 128, "few overlapping"),
  discs(1000, 128, "mirrored", { mirrored: true }),
  discs(1000, 128, "half opacity", { opacity: 0.5 }),
  wholeFrame("a full screen turned by 0.05, bilinear", () =>
    pictures([[sky(WIDTH, HEIGHT), [vec(0, 0)]]], { angle: 0.05, linear: true }),
  ),
  wholeFrame("60 glows, 256 px, plus", (scale) => pictures([[glow(256), corners(60 * scale, 256)]], { blend: "plus" })),
  wholeFrame("a full screen, multiply", () => pictures([[veil(WIDTH, HEIGHT), [vec(0, 0)]]], { blend: "multiply" })),
  wholeFrame("300 round clips", roundClips),
  wholeFrame("a stroked chart of 20,000 points", chart),
  wholeFrame("1,000 cards, new vertical gradients", (scale) => cards(scale, "vertical", 2)),
  wholeFrame("1,000 cards, new diagonal gradients of 5 stops", (scale) => cards(scale, "diagonal", 5)),
  wholeFrame("1,000 cards, new radial gradients of 3 stops", (scale) => cards(scale, "radial", 3)),
  ...RADII.flatMap(effects),
] satisfies Workload[];
