import { mkdirSync, writeFileSync } from "node:fs";
import { decodePicture } from "holm";
import { simulate } from "holm/testing";
import { expect, test } from "vitest";
import { nextTicks, useChromium } from "./chromium.ts";
import { CORNERS } from "./fixtures/backdrop.ts";
import containers from "./fixtures/containers.ts";
import { difference, HEIGHT, TOLERANCES, WIDTH } from "./fixtures/drawings.ts";
import { LEFT_OUT_COLORS, mistakeMessages, SWAPPED_CORNERS } from "./fixtures/shaders.ts";

const open = useChromium();
const openPage = (renderer = "software") =>
  open(new URL(`fixtures/back-ends.ts?renderer=${renderer}`, import.meta.url), { viewport: { width: 64, height: 48 } });

/** The colours that the page shows at the top left, the top right and the bottom right. */
async function corners(page) {
  await nextTicks(page);
  const shot = await decodePicture(await page.screenshot());
  return [shot.getPixel(2, 2), shot.getPixel(60, 2), shot.getPixel(60, 44)].map(String);
}

test.each(TOLERANCES)("both back ends agree %s", async (_, drawings, most, share) => {
  const page = await openPage();
  for (const name of Object.keys(drawings)) {
    const folder = process.env.HOLM_BACK_END_PICTURES;
    const got = await page.evaluate((given) => tools.compare(...given), [name, !!folder]);
    if (folder) {
      mkdirSync(folder, { recursive: true });
      for (const [i, file] of got.files.entries()) writeFileSync(`${folder}/${name} ${i}.png`, Uint8Array.from(file));
    }
    expect.soft(got.error, name).toBe(0);
    expect.soft(got.most, name).toBeLessThanOrEqual(most);
    expect.soft(got.share, name).toBeLessThanOrEqual(share);
  }
});

test("groups, clips, flashes, a layer's opacity, lights and viewports are within 3 levels of the software renderer's", async () => {
  const game = new URL("fixtures/containers.ts?renderer=webgl", import.meta.url);
  const page = await open(game, { viewport: { width: WIDTH, height: HEIGHT } });
  await nextTicks(page);
  const pictures = [await decodePicture(await page.screenshot()), (await simulate(containers)).frame()];
  expect(difference(pictures).most).toBeLessThanOrEqual(3);
});

test("sprites from 8 large textures, or 500 small ones with fills and text between, take one draw call", async () => {
  const counts = await (await openPage()).evaluate(async () => {
    const renderer = await tools.open("webgl");
    const target = renderer.beginFrame();
    const callsFor = (count, side, between = () => {}) => {
      const pictures = Array.from({ length: count }, (_, i) => tools.noise(side, 8, i));
      return tools.countCalls("drawElements", () => {
        for (let i = 0; i < 1000; i++) target.drawPicture(pictures[i % count], i % 200, i % 150) ?? between(i);
        renderer.present();
      });
    };
    const others = (i) => [
      target.fill(lib.circle(i % 99, 50, 4), "red"),
      target.fill(lib.rect(1, 1, 5, 5), "tan"),
      lib.drawText(target, "a", 9, 9),
    ];
    return [callsFor(1, 300), callsFor(8, 300), callsFor(500, 8, others)];
  });
  expect(counts).toEqual([1, 1, 1]);
});

test("textures are a bounded cache, and an offscreen target that is pushed out of it keeps its pixels", async () => {
  const got = await (await openPage()).evaluate(async () => {
    const renderer = await tools.open("webgl");
    const [target, kept, source] = [renderer.beginFrame(), renderer.offscreen(8, 8), new lib.Canvas(8, 8)];
    source.clear("lime");
    kept.drawPicture(source, 0, 0);
    source.clear("red");
    const large = new lib.Canvas(2048, 2048);
    let made = 0;
    const freed = tools.countCalls("deleteTexture", () => {
      // Each is 16 MB, and another picture as far as the cache can tell.
      made = tools.countCalls("createTexture", () => {
        for (let i = 0; i < 24; i++) target.drawPicture(large.sub(large.bounds), 250, 190);
      });
    });
    target.drawPicture(kept, 0, 0);
    return [made - freed, `${target.getPixel(1, 1)}`];
  });
  expect(got[0]).toBeLessThanOrEqual(17);
  expect(got[1]).toBe("#00ff00");
});

test("after the context is lost and restored three times, targets have their pictures, and what was drawn meanwhile", async () => {
  const got = await (await openPage()).evaluate(async () => {
    const renderer = await tools.open("webgl", 64, 48);
    const draw = (screen, offscreen) => {
      const [inner, outer, source] = [offscreen(32, 32), offscreen(48, 48), tools.noise(16, 16)];
      inner.rotate(0.2);
      inner.drawPicture(source, 6, 2, { filter: "linear" });
      inner.fill(lib.circle(20, 20, 9), "#f808");
      outer.clip(lib.circle(24, 24, 20));
      outer.drawPicture(inner, 8, 8);
      screen.drawPicture(outer, 0, 0);
      // The call that drew it can then no longer be made again.
      source.setPixel(5, 5, "white");
      return [screen, inner, outer];
    };
    const control = await tools.open("webgl", 64, 48);
    const [targets, expected] = [renderer, control].map((each) => draw(each.beginFrame(), each.offscreen));
    renderer.present();
    for (let i = 0; i < 3; i++) {
      await tools.loseContext(renderer.element, () => {
        for (const each of [targets[0], expected[0]]) each.fill(lib.rect(50, 9 * i, 5, 5), "red");
      });
    }
    return [targets.map(tools.bytesOf), expected.map(tools.bytesOf)];
  });
  expect(got[1].map((bytes) => new Set(bytes).size > 50)).toEqual([true, true, true]);
  expect(got[0]).toEqual(got[1]);
});

test.each(["before", "during"])(
  "a picture that is changed between stamps %s a loss is stamped as it was",
  async (when) => {
    const got = await (await openPage()).evaluate(async (when) => {
      const renderer = await tools.open("webgl");
      const [target, brush] = [renderer.offscreen(4, 1), new lib.Canvas(1, 1)];
      const scratch = when === "during" ? renderer.offscreen(1, 1) : brush;
      const stamp = () => {
        for (const [x, color] of ["red", "lime", "blue", "white"].entries()) {
          for (const each of [brush, scratch]) each.clear(color);
          if (x === 1) target.fill(lib.rect(x, 0, 1, 1), new lib.Pattern(brush));
          else target.drawPicture(x === 2 ? scratch : brush, x, 0);
        }
      };
      if (when === "before") stamp();
      await tools.loseContext(renderer.element, when === "during" ? stamp : undefined);
      return [0, 1, 2, 3].map((x) => `${target.getPixel(x, 0)}`);
    }, when);
    expect(got).toEqual(["#ff0000", "#00ff00", "#0000ff", "#ffffff"]);
  },
);

test("a uniform that is left out is 0 whatever another shader gave it, and one can be a CSS colour or a uint", async () => {
  const got = await (await openPage()).evaluate(async () =>
    shaders.leftOutUniforms((await tools.open("webgl")).beginFrame()),
  );
  expect(got).toEqual(LEFT_OUT_COLORS);
});

test("a target can be drawn on a canvas while its context is lost", async () => {
  const got = await (await openPage()).evaluate(async () => {
    const renderer = await tools.open("webgl");
    const target = renderer.beginFrame();
    target.clear("teal");
    let meanwhile = "";
    await tools.loseContext(renderer.element, () => {
      const canvas = new lib.Canvas(9, 9);
      canvas.drawPicture(target, 3, 3);
      meanwhile = `${canvas.getPixel(3, 3)}`;
    });
    target.fill(lib.rect(0, 0, 1, 1), "red");
    return [meanwhile, `${target.getPixel(3, 3)}`];
  });
  expect(got).toEqual(["#008080", "#008080"]);
});

test("a game shows the same on the GPU, the right way up, after its context is lost three times", async () => {
  const page = await openPage("webgl");
  const before = await page.screenshot();
  expect(await corners(page)).toEqual(CORNERS);
  for (let i = 0; i < 3; i++) await page.evaluate('tools.loseContext(document.querySelector("canvas"))');
  await nextTicks(page);
  expect((await page.screenshot()).equals(before)).toBe(true);
});

test.each(SWAPPED_CORNERS)("under %s, a shader with uniforms on the %s gives %j", async (renderer, where, colors) => {
  const page = await openPage(renderer);
  await page.evaluate((name) => {
    (holm.scene[name] ?? holm.scene).shader = shaders.swapShader();
  }, where);
  expect(await corners(page)).toEqual(colors);
});

test("a mistake in a shader names the user's line or uniform, and a layer then draws with another", async () => {
  const got = await (await openPage()).evaluate(async () => shaders.mistakes((await tools.open("webgl")).beginFrame()));
  expect(got).toEqual(mistakeMessages(expect, "'pixl'"));
});

test("auto takes the kernel on an imitated GPU without loading the other, and WebGL2 on a real one; none is an error", async () => {
  const page = await openPage();
  const choose = (name) =>
    page.evaluate(async (device) => {
      const { getContext } = HTMLCanvasElement.prototype;
      HTMLCanvasElement.prototype.getContext = function (kind, options) {
        if (kind !== "webgl2") return getContext.call(this, kind, options);
        const gl = device && getContext.call(this, kind, { ...options, failIfMajorPerformanceCaveat: false });
        const getParameter = gl?.getParameter.bind(gl);
        return gl && Object.assign(gl, { getParameter: (what) => (what === 0x9246 ? device : getParameter(what)) });
      };
      const files = () => performance.getEntriesByType("resource").length;
      const before = files();
      const chosen = await tools.open(device ? "auto" : "webgl").then(({ name }) => name, String);
      HTMLCanvasElement.prototype.getContext = getContext;
      return [chosen, files() > before];
    }, name);
  expect(await choose("ANGLE (Mesa, llvmpipe)")).toEqual(["software", false]);
  expect(await choose("ANGLE (Apple M2)")).toEqual(["webgl", true]);
  expect((await choose(null))[0]).toMatch(/needs WebGL2.*Use "auto" or "software"/);
});
