import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { Canvas, countColors, decodeAnimation, decodePicture, encodePng, Gradient, vec } from "holm";
import { simulate } from "holm/testing";
import { beforeEach, expect, onTestFinished, test } from "vitest";
import breakout from "../../examples/breakout/game.ts";
import { devSite } from "../../src/cli/dev-site.ts";
import { serveLocally } from "../../src/cli/local-server.ts";
import { scratchFolder } from "../scratch.ts";
import { inRepository, runHolm } from "./holm.ts";

let folder: string;
beforeEach(() => {
  folder = scratchFolder();
});

const holm = (...words) => runHolm(folder, ...words);
const read = (name) => readFileSync(join(folder, name));
const write = (name, contents) => writeFileSync(join(folder, name), contents);
const game = (body) =>
  `import { defineGame, rect } from "holm";\nexport default defineGame({ width: 8, height: 8,\n${body} });`;

test("render gives the same file twice, which is the simulation's frame", async () => {
  for (const name of ["a.png", "b.png"])
    expect(holm("render", inRepository("examples/breakout"), "--ticks", "120", "-o", name).status).toBe(0);
  expect(read("a.png").equals(read("b.png"))).toBe(true);
  const frame = (await simulate(breakout, { ticks: 120 })).frame();
  expect(Buffer.from((await decodePicture(read("a.png"))).toRgba()).equals(Buffer.from(frame.toRgba()))).toBe(true);
});

test("render writes a GIF that lasts as long as the ticks did", async () => {
  write(
    "game.ts",
    game(`scenes: { play: { start(s) { s.on("draw", (t) => t.fill(rect(0, 0, s.time * 8, 8), "red")); } } }`),
  );
  expect(holm("render", ".", "-o", "out/play.GIF").stderr).toBe("");
  const { frames } = await decodeAnimation(read("out/play.GIF"));
  expect(frames.reduce((sum, { duration }) => sum + duration, 0)).toBeCloseTo(1, 1);
  expect(`${frames.at(-1).picture.getPixel(7, 0)}`).toBe("#ff0000");
});

test("new makes a game that is called what its folder is, and holds its own copy of holm", () => {
  const title = `Zoë's "$&" <game>`;
  expect(holm("new", title).stderr).toBe("");
  const { name, dependencies } = JSON.parse(read(`${title}/package.json`).toString());
  expect(name).toBe("zoe-s-game");
  expect([...read(`${title}/${dependencies.holm.replace("file:", "")}`).subarray(0, 2)]).toEqual([0x1f, 0x8b]);
  expect(holm("build", title, "-o", "site").stderr).toBe("");
  expect(read("site/index.html").toString()).toContain("<title>Zoë&#39;s &#34;$&#38;&#34; &#60;game&#62;</title>");
});

test("new refuses a file, and a folder that holds even a hidden one", () => {
  write(".keep", "mine");
  expect(holm("new", ".")).toMatchObject({ status: 1, stderr: expect.stringContaining(". is not empty") });
  expect(holm("new", ".keep")).toMatchObject({ status: 1, stderr: expect.stringContaining(".keep is a file") });
  expect([readdirSync(folder), read(".keep").toString()]).toEqual([[".keep"], "mine"]);
});

test.each(["new", "dev", "run", "render", "build", "serve", "convert"])("%s has help with an example", (name) => {
  expect(holm(name, "--help").stdout).toContain(`Example:\n  holm ${name} `);
});

test.each([
  [[], 2, "Usage: holm"],
  [["--help"], 0, "render"],
  [["--version"], 0, JSON.parse(readFileSync(inRepository("package.json"), "utf8")).version],
  [["rendr"], 2, 'holm: No command "rendr". Did you mean "render"?'],
  [["render", "x", "--tick", "3"], 2, "Did you mean --ticks?"],
  [["render", "x", "-o", "a.png", "--ticks", "-1"], 2, "--ticks takes a whole number"],
  [["render", "x"], 2, "--output is missing"],
  [["render", "nowhere", "-o", "a.png"], 1, "There is no game at nowhere"],
  [["dev", "."], 1, "has no game.ts"],
])("holm %j exits with %d and says %s", (words, status, text) => {
  const result = holm(...words);
  expect([result.status, result.stdout + result.stderr]).toEqual([status, expect.stringContaining(text)]);
});

test.each([
  ["export const x = 1;", /^holm: game.ts holds no game: it has no default export.*\n$/],
  [
    game('assets: { hero: "art/hero.png" }, scenes: { play: {} }'),
    /^holm: Asset "hero": Cannot read .*holm é .*art\/hero.png: there is no such file.\n$/,
  ],
  [
    game('scenes: { play: { start(s) {\ns.goTo("paly"); } } }'),
    /^game.ts:4:\d+: No scene "paly". Did you mean "play"\?\n$/,
  ],
  [
    game('root: import.meta.url, scenes: { play: { start(s) {\n\ns.on("tick", () => s.find("x").z); } } }'),
    /^game.ts:5:\d+: TypeError/,
  ],
  ["export default {\n  width: = 1 };", /^holm: game.ts:2:10: Unexpected "="\n$/],
])("a faulty game is reported with its own place, and nothing is written", (source, message) => {
  write("game.ts", source);
  expect(holm("render", "game.ts", "-o", "a.png")).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  expect(readdirSync(folder)).toEqual(["game.ts"]);
});

test("convert scales and quantises whatever the input is called, and a failure leaves the output as it was", async () => {
  const canvas = new Canvas(40, 20);
  canvas.fill(canvas.bounds, Gradient.linear(vec(0, 0), vec(40, 20), ["red", "blue"]));
  write("in.JPG", encodePng(canvas));
  expect(holm("convert", "in.JPG", "out.bmp", "--scale", "0.5", "--colors", "4").status).toBe(0);
  const before = read("out.bmp");
  const picture = await decodePicture(before);
  expect([picture.width, picture.height, countColors(picture).length]).toEqual([20, 10, 4]);
  write("bad.png", "<!DOCTYPE html><title>404</title>");
  expect(holm("convert", "bad.png", "out.bmp")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/bad.png.*HTML/),
  });
  expect(read("out.bmp")).toEqual(before);
});

test("dev takes the next port, and serves nothing hidden, outside the game's folder, or to another host's name", async () => {
  mkdirSync(join(folder, "game"));
  for (const name of ["secret.txt", "game/.env", "game/open.txt", "game/game.ts"]) write(name, "text");
  symlinkSync(join(folder, "secret.txt"), join(folder, "game/link.txt"));
  const busy = await serveLocally(() => {}, 0);
  const { server } = await serveLocally(devSite(join(folder, "game/game.ts")), busy.server.address().port);
  onTestFinished(() => void [busy.server.close(), server.close()]);
  const { port, address } = server.address();
  expect([port > busy.server.address().port, address]).toEqual([true, "127.0.0.1"]);
  const status = (path, host = "localhost") =>
    new Promise((resolve) =>
      get({ host: address, port, path, headers: { host }, agent: false }, (answer) =>
        resolve(answer.resume().statusCode),
      ),
    );
  const paths = ["/open.txt", "/../secret.txt", "/..%2fsecret.txt", "/.env", "/link.txt", "/%zz"];
  expect(await Promise.all([...paths.map((path) => status(path)), status("/open.txt", "other.test")])).toEqual([
    200, 404, 404, 404, 404, 400, 403,
  ]);
});

test("a fault is told at its own line in a file that has import.meta.url, and a misspelt import in one line", () => {
  write(
    "game.ts",
    `// A comment.\ntype Gone = 1;\n\n\nimport "./missing.ts";\n${game("root: import.meta.url, scenes: { play: {} }")}`,
  );
  expect(holm("render", ".", "-o", "a.png").stderr).toContain("game.ts:5:8");
  write("game.ts", `import { Sprit } from "holm"; new Sprit();\n${game("scenes: { play: {} }")}`);
  expect(holm("render", ".", "-o", "a.png").stderr).toMatch(/^[^\n]*"Sprit". Did you mean "Sprite"\?\n$/);
});

test("a site is not built into the folder that it copies, and the start of a flag suggests the whole", () => {
  write("game.ts", game("scenes: { play: {} }"));
  expect(holm("build", ".", "-o", "public").stderr).toContain("Choose another folder");
  expect(holm("build", ".", "--out", "site").stderr).toContain("Did you mean --output?");
});
