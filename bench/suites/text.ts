// Text that the caches of upright, repeated words cannot help with: new words in several scripts, turned labels, and
// outlined numbers that keep changing.

import { readFileSync } from "node:fs";
import { GlobalFonts } from "@napi-rs/canvas";
import {
  builtInFont,
  decodeFont,
  drawText,
  type Font,
  Label,
  measureText,
  Random,
  type TextStyle,
  textPath,
} from "holm";
import { paint, paintedFont, SAMPLE_PAINTS } from "../../test/fonts/made-fonts.ts";
import { correlation, framesContest, meanError } from "../renderers/contest.ts";
import { holmRenderer } from "../renderers/holm.ts";
import { nativeSkiaRenderer } from "../renderers/native-skia.ts";
import type { Contest, Workload } from "../suite.ts";

const [WIDTH, HEIGHT] = [1920, 1080];
const COUNT = 300;
const SIZE = 24;
/** So many pages of words are drawn in turn that none is still in a cache when it comes again. */
const PAGES = 64;
const LATIN = "@fontsource-variable/inter/files/inter-latin-wght-normal.woff2";

/** Each script's font, and the two sets of characters from which a syllable takes one each. */
const SCRIPTS: Record<string, [file: string, onsets: string[], rhymes: string[]]> = {
  Cyrillic: [
    "@fontsource-variable/inter/files/inter-cyrillic-wght-normal.woff2",
    [..."бвгджзклмнпрстфхцчшщ"],
    [..."аеиоуыэюя"],
  ],
  Arabic: [
    "@fontsource/noto-sans-arabic/files/noto-sans-arabic-arabic-400-normal.woff2",
    [..."بتثجحخسشصضطعغفقكلمنه"],
    [..."ادرزويلمن"],
  ],
  Devanagari: [
    "@fontsource/noto-sans-devanagari/files/noto-sans-devanagari-devanagari-400-normal.woff2",
    [..."कखगचजटडतदनपबमयरलवसह", "क्ष", "त्र", "स्त", "र्म"],
    ["", ..."ािीुूेैों"],
  ],
  "accented Latin": [LATIN, [..."bcçdfglmnñprstv"], [..."aàâeéèiíoôöuü"]],
};

/** Where a label is in one frame. */
interface Pose {
  x: number;
  y: number;
  angle: number;
  scaleX: number;
  scaleY: number;
}

const STILL = { angle: 0, scaleX: 1, scaleY: 1 };
/** What differs from `STILL` for a label, given its own number from 0 to 1 and the time in seconds. */
const MOTIONS: Record<string, (own: number, time: number) => Partial<Pose>> = {
  "turned, still": (own) => ({ angle: 6 * own }),
  "turned, moving": (own, time) => ({ angle: 6 * own, ...circling(time + own) }),
  // Skia's cache of glyphs holds all of these, and not those of 300 different angles.
  "turned alike, moving": (own, time) => ({ angle: 0.3, ...circling(time + own) }),
  turning: (own, time) => ({ angle: 6 * own + time }),
  "stretched, still": (own) => ({ scaleX: 1.1 + own / 2, scaleY: 0.9 }),
  "scaled, still": (own) => ({ scaleX: 0.75 + own, scaleY: 0.75 + own }),
  "zoomed together": (_, time) => ({ scaleX: 1.25 + Math.sin(time) / 2, scaleY: 1.25 + Math.sin(time) / 2 }),
  "growing and shrinking": (own, time) => {
    const scale = 1.25 + Math.sin(time + 6 * own) / 2;
    return { scaleX: scale, scaleY: scale };
  },
};

function circling(angle: number): Partial<Pose> {
  return { x: 40 * Math.sin(angle), y: 40 * Math.cos(angle) };
}

/** Loads a font into both renderers, and returns holm's. Skia knows it by its file's name. */
function loadFont(file: string): Promise<Font> {
  const bytes = readFileSync(new URL(`../../node_modules/${file}`, import.meta.url));
  GlobalFonts.register(bytes, familyOf(file));
  return decodeFont(bytes);
}

function familyOf(file: string): string {
  return file.replace(/\W/g, "");
}

type Holm = ReturnType<typeof holmRenderer>["canvas"];
type Skia = ReturnType<typeof nativeSkiaRenderer>["context"];

/** Races two ways of drawing numbered frames, and checks that they put the ink of a frame in the same places. */
function textContest(
  file: string,
  drawByHolm: (canvas: Holm, frame: number) => void,
  drawBySkia: (context: Skia, frame: number) => void,
): Contest {
  const [holm, skia] = [holmRenderer(WIDTH, HEIGHT), nativeSkiaRenderer(WIDTH, HEIGHT)];
  const frames = [0, 0];
  const skiaFrame = (): void => {
    Object.assign(skia.context, { font: `${SIZE}px ${familyOf(file)}`, fillStyle: "white" });
    drawBySkia(skia.context, frames[1]++);
  };
  const contest = framesContest([
    [holm, () => drawByHolm(holm.canvas, frames[0]++)],
    [skia, skiaFrame],
  ]);
  return {
    ...contest,
    verify() {
      frames.fill(1);
      for (const contender of contest.contenders) {
        contender.before?.();
        contender.run();
      }
      // Skia thickens light text on purpose, so it is where the ink lies that is compared, not how much there is.
      const likeness = correlation(holm.pixels(), skia.pixels());
      const remark = `correlation ${likeness.toFixed(2)}`;
      if (!(likeness > 0.9)) throw new Error(`The pictures differ: ${remark}.`);
      return remark;
    },
  };
}

async function newWords(script: string, scale: number): Promise<Contest> {
  const [file, onsets, rhymes] = SCRIPTS[script];
  const style = { font: await loadFont(file), size: SIZE };
  const rise = measureText("", style).lines[0].baseline;
  const random = new Random(script);
  const syllable = (): string => random.pick(onsets) + random.pick(rhymes);
  const word = (): string => Array.from({ length: random.int(3, 4) }, syllable).join("");
  const pages = Array.from({ length: PAGES }, () =>
    Array.from({ length: Math.ceil(COUNT * scale) }, (_, i) => ({
      text: `${word()} ${word()}`,
      x: 8 + 238 * (i % 8),
      y: 28 + 28 * (i >> 3),
    })),
  );
  return textContest(
    file,
    (canvas, frame) => {
      for (const { text, x, y } of pages[frame % PAGES]) drawText(canvas, text, x, y - rise, style);
    },
    (context, frame) => {
      for (const { text, x, y } of pages[frame % PAGES]) context.fillText(text, x, y);
    },
  );
}

async function labels(motion: string, scale: number, snap = false): Promise<Contest> {
  const style = { font: await loadFont(LATIN), size: SIZE, anchor: "top-left", snap } as const;
  const rise = measureText("", style).lines[0].baseline;
  const random = new Random("labels");
  const all = Array.from({ length: Math.ceil(COUNT * scale) }, () => {
    const text = Array.from({ length: 17 }, () => random.pick([..."abcdeghijklmnopqrstuvwxyz"])).join("");
    const [left, top, own] = [random.int(200, WIDTH - 300), random.int(200, HEIGHT - 200), random.int(0, 1e6) / 1e6];
    const poseAt = (frame: number): Pose => {
      const { x = 0, y = 0, ...rest } = MOTIONS[motion](own, frame / 60);
      return { ...STILL, ...rest, x: left + x, y: top + y };
    };
    return { text, label: new Label(text, style), poseAt };
  });
  return textContest(
    LATIN,
    (canvas, frame) => {
      for (const { label, poseAt } of all) {
        const { x, y, angle, scaleX, scaleY } = poseAt(frame);
        canvas.save();
        canvas.translate(x, y);
        canvas.rotate(angle);
        canvas.scale(scaleX, scaleY);
        label.draw(canvas, 0, -rise);
        canvas.restore();
      }
    },
    (context, frame) => {
      for (const { text, poseAt } of all) {
        const { x, y, angle, scaleX, scaleY } = poseAt(frame);
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        context.setTransform(scaleX * cos, scaleX * sin, -scaleY * sin, scaleY * cos, x, y);
        context.fillText(text, 0, 0);
      }
    },
  );
}

/** Races plain numbers, which are new in every frame, with the same numbers outlined. */
function outlinedNumbers(font: Font, width: number, scale: number): Contest {
  const plain = { font, size: 20, anchor: "baseline-left" } as const;
  const outlined = { ...plain, outline: { width } };
  const renderer = holmRenderer(WIDTH, HEIGHT);
  const { canvas } = renderer;
  const count = Math.ceil(200 * scale);
  type Write = (text: string, x: number, y: number) => void;
  const drawFrame = (frame: number, write: Write): void => {
    for (let i = 0; i < count; i++)
      write(`${10000 + ((7919 * (frame * count + i)) % 90000)}`, 20 + 90 * (i % 20), 20 + 40 * Math.floor(i / 20));
  };
  const inStyle =
    (style: TextStyle): Write =>
    (text, x, y) =>
      drawText(canvas, text, x, y, style);
  const byPaths: Write = (text, x, y) => {
    canvas.save();
    canvas.translate(x, y);
    canvas.stroke(textPath(text, plain), "black", {
      width: 2 * width,
      join: font === builtInFont() ? "miter" : "round",
    });
    canvas.restore();
    drawText(canvas, text, x, y, plain);
  };
  const ways: Record<string, Write> = {
    plain: inStyle(plain),
    outline: inStyle(outlined),
    "outline and shadow": inStyle({ ...outlined, shadow: {} }),
    "outline, half faded": inStyle({ ...outlined, opacity: 0.5 }),
    "stroked paths": byPaths,
  };
  // One count for all, so that no contender finds the numbers of another in the cache of layouts.
  let frame = 0;
  return {
    contenders: Object.entries(ways).map(([name, write]) => ({
      name,
      before() {
        renderer.reset();
        renderer.finish();
      },
      run() {
        drawFrame(frame++, write);
        renderer.finish();
      },
    })),
    verify() {
      const [bare, ours, stroked] = [ways.plain, ways.outline, byPaths].map((write) => {
        renderer.reset();
        drawFrame(0, write);
        return renderer.pixels().slice();
      });
      // The outline must account for nearly all that the stroke adds to plain text.
      const share = meanError(ours, stroked) / meanError(bare, stroked);
      const remark = `differs from a stroke by ${(100 * share).toFixed(1)}% of its ink`;
      if (!(share < 0.08)) throw new Error(`The outline ${remark}.`);
      return remark;
    },
  };
}

/** Glyphs with layers, gradients and a blend mode, as emoji have, each moving by a fraction of a pixel in a frame. */
async function colorGlyphs(scale: number): Promise<Contest> {
  const layers = SAMPLE_PAINTS.slice(-20).map(([, sample]) => sample);
  const bytes = paintedFont({ A: paint.layers(0, layers.length) }, { layers });
  GlobalFonts.register(bytes, "painted");
  const style = { font: await decodeFont(bytes), size: SIZE };
  const rise = measureText("", style).lines[0].baseline;
  const places = Array.from({ length: Math.ceil(COUNT * scale) }, (_, i) => [
    20 + 60 * (i % 30),
    40 + 60 * Math.floor(i / 30),
  ]);
  return textContest(
    "painted",
    (canvas, frame) => {
      for (const [x, y] of places) drawText(canvas, "A", x + (frame % 64) / 4, y - rise, style);
    },
    (context, frame) => {
      for (const [x, y] of places) context.fillText("A", x + (frame % 64) / 4, y);
    },
  );
}

export default [
  ...Object.keys(SCRIPTS).map((script) => ({
    name: `300 lines of two new words, ${script}`,
    prepare: (scale: number) => newWords(script, scale),
  })),
  ...Object.keys(MOTIONS).map((motion) => ({
    name: `300 labels, ${motion}`,
    prepare: (scale: number) => labels(motion, scale),
  })),
  ...["turned, moving", "turned alike, moving"].map((motion) => ({
    name: `300 labels, ${motion}, with snap`,
    prepare: (scale: number) => labels(motion, scale, true),
  })),
  {
    name: "200 outlined numbers that change, outline font",
    prepare: async (scale: number) => outlinedNumbers(await loadFont(LATIN), 2, scale),
  },
  {
    name: "200 outlined numbers that change, built-in font",
    prepare: (scale: number) => outlinedNumbers(builtInFont(), 2, scale),
  },
  { name: "300 colour glyphs, moving", prepare: colorGlyphs },
] satisfies Workload[];
