// The main thread's time for a frame, in Chromium. Its WebGL2 may be imitated in software, so this says nothing of a GPU.

import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { Canvas, decodePicture, encodePng, Random, Vec } from "holm";
import type { Page } from "playwright-core";
import { send, serveLocally } from "../../src/cli/local-server.ts";
import { launchChromium } from "../../test/browser/launch.ts";
import type { Job } from "../page/harness.ts";
import { HEIGHT, meanError, WIDTH } from "../renderers/contest.ts";
import { ball } from "../renderers/scenes.ts";
import type { Contest, Workload } from "../suite.ts";

const SIDE = 8;
/** Enough for every engine's code to have been optimised. */
const WARM_UP_FRAMES = 60;

type Entrant = [name: string, engine: string, way: string, textures: number];

function jobOf(count: number, way: string, textures: number, side: number): Job {
  const random = new Random("sprites");
  const things = Array.from({ length: Math.ceil(count) }, (_, i) => {
    // Slow enough to stay on the screen, and to be nearly in one place whenever an engine's first frame comes.
    const { x: speedX, y: speedY } = Vec.fromAngle(random.angle(), 0.3);
    return { x: random.int(0, WIDTH), y: random.int(0, HEIGHT), speedX, speedY, picture: i % textures };
  });
  const pictures = Array.from({ length: textures }, () => {
    const canvas = new Canvas(side, SIDE);
    canvas.drawPicture(ball(SIDE), (side - SIDE) / 2, 0);
    return `data:image/png;base64,${Buffer.from(encodePng(canvas)).toString("base64")}`;
  });
  return { way, width: WIDTH, height: HEIGHT, things, pictures };
}

const frameOf = (page: Page, onlyCode = false): Promise<{ ms: number; drawCalls: number }> =>
  page.evaluate(`frame(${onlyCode})`);

async function contest(entrants: Entrant[], scale: number, side = SIDE): Promise<Contest> {
  const entryPoints = [
    ...new Set(entrants.map(([, engine]) => fileURLToPath(new URL(`../page/${engine}.ts`, import.meta.url)))),
  ];
  const options = { bundle: true, format: "esm", target: "es2022", outdir: "/", tsconfigRaw: {} } as const;
  const { outputFiles } = await build({ ...options, entryPoints, write: false });
  const { url, server } = await serveLocally((path, _, response) => {
    // These give the page a clock of 5 microseconds rather than 100.
    response
      .setHeader("cross-origin-opener-policy", "same-origin")
      .setHeader("cross-origin-embedder-policy", "require-corp");
    const code = outputFiles.find((file) => file.path.endsWith(path) && path.endsWith(".js"));
    send(
      response,
      code ? path : "page.html",
      code?.text ?? `<body style="margin:0"><script type="module" src="${path}.js"></script>`,
    );
  }, 0);
  const browser = await launchChromium();
  const pages: Page[] = [];
  const shots: Uint8ClampedArray[] = [];
  for (const [, engine, way, textures] of entrants) {
    const page = await browser.newPage({ viewport: { width: WIDTH, height: HEIGHT } });
    await page.goto(url + engine);
    await page.evaluate(`start(${JSON.stringify(jobOf(20_000 * scale, way, textures, side))})`);
    for (let drawn = 0, tries = 0; drawn < Math.max(WARM_UP_FRAMES * scale, 3); tries++) {
      if (tries > 5000) throw new Error(`${engine} draws nothing.`);
      if ((await frameOf(page, true)).drawCalls > 0) drawn++;
    }
    await frameOf(page);
    pages.push(page);
    shots.push((await decodePicture(await page.screenshot())).toRgba());
  }
  return {
    selfTimed: true,
    contenders: entrants.map(([name], i) => ({ name, run: async () => (await frameOf(pages[i])).ms })),
    async verify() {
      const calls = [];
      for (const page of pages) calls.push((await frameOf(page, true)).drawCalls);
      const version = browser.version();
      await browser.close();
      server.close().closeAllConnections();
      const errors = shots.slice(1).map((shot) => meanError(shots[0], shot));
      const remark = `Chromium ${version}; draw calls ${calls.join(", ")}; mean error ${errors.map((error) => error.toFixed(2)).join(", ")}`;
      const allowed = meanError(shots[0], new Uint8Array(shots[0].length)) / 8;
      if (!errors.every((error) => error < allowed)) throw new Error(`The pictures differ: ${remark}.`);
      return remark;
    },
  };
}

export default [
  {
    name: "20,000 moving sprites",
    prepare: (scale) =>
      contest(
        [
          ["holm, drawPicture", "holm", "bare", 1],
          ["holm, entities", "holm", "entities", 1],
          ["PixiJS, Sprite", "pixi", "sprites", 1],
          ["PixiJS, ParticleContainer", "pixi", "particles", 1],
          ["Phaser, Image", "phaser", "", 1],
          ["Excalibur, Actor", "excalibur", "", 1],
        ],
        scale,
      ),
  },
  {
    // They are too wide for holm to pack on one page.
    name: "20,000 sprites from one texture and from eight",
    prepare: (scale) =>
      contest(
        [
          ["one", "holm", "bare", 1],
          ["eight", "holm", "bare", 8],
        ],
        scale,
        260,
      ),
  },
] satisfies Workload[];
