// Each game here is played twice in Chromium, under `holm dev` and as a built site, and must give the same result.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import * as holm from "holm";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { BALL, COMMONJS_LIBRARY, folderWith } from "../cli/game-folder.ts";
import { inRepository, runHolm } from "../cli/holm.ts";
import { serveFromSubPath } from "../cli/static-server.ts";
import { launchChromium } from "./launch.ts";

let browser = null;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

const game = (start, more = "") =>
  `export default { width: 64, height: 48, root: import.meta.url, ${more} scenes: { play(scene) { ${start} } } };`;

async function startDev(folder, entry) {
  const child = spawn(process.execPath, [inRepository("bin/holm.js"), "dev", entry, "--port", "0"], { cwd: folder });
  onTestFinished(() => void child.kill());
  const [output] = await once(child.stdout, "data");
  return /http\S+/.exec(`${output}`)[0];
}

/** What the game puts in `window.result`, or else the error that its page shows. */
async function resultAt(url) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  page.on("pageerror", (error) => page.evaluate((text) => (window.result ??= text), `${error}`).catch(() => {}));
  await page.goto(url);
  await page.waitForFunction("'result' in window");
  return page.evaluate("result");
}

async function expectInBoth(files, expected, query = "") {
  const folder = folderWith(files);
  expect(runHolm(folder, "build", ".", "-o", "site")).toMatchObject({ status: 0, stderr: "" });
  const { url, server } = await serveFromSubPath(join(folder, "site"));
  onTestFinished(() => server.close().closeAllConnections());
  const [dev, built] = [await resultAt((await startDev(folder, ".")) + query), await resultAt(url + query)];
  expect({ dev, built }).toEqual({ dev: expected, built: expected });
}

test("an entity whose options come from a level file of the game's own falls", async () => {
  const start = `const crate = scene.add(scene.assets.level);
    scene.after(0.1, () => (window.result = crate.position.y > 0));`;
  const level = '{ path: "one.level", load: async (file) => JSON.parse(new TextDecoder().decode(await file.bytes())) }';
  await expectInBoth(
    { "game.ts": game(start, `assets: { level: ${level} },`), "one.level": '{ "body": { "gravity": 900 } }' },
    true,
  );
});

test("a method that a JSON script names after \\n can be called", async () => {
  const start = `const ghost = scene.add({});
    const [, method] = scene.assets.script.text.split("\\n");
    ghost[method](ghost.position.constructor.zero);
    window.result = method;`;
  await expectInBoth(
    { "game.ts": game(start, 'assets: { script: "script.json" },'), "script.json": '{ "text": "boo\\nteleport" }' },
    "teleport",
  );
});

test.each(["js", "mjs"])("a .%s script in public/ can call any method", async (extension) => {
  const start = `const name = "public/mod.${extension}";
    import(new URL(name, import.meta.url).href).then((mod) => (window.result = mod.default(scene)));`;
  const mod =
    "export default (scene) => { const it = scene.add({}); it.attachTo(scene.add({ label: 'cart' })); return it.parent.label; };";
  await expectInBoth({ "game.ts": game(start), [`public/mod.${extension}`]: mod }, "cart");
});

test("the game's classes and functions keep their names, even where those clash or a class names itself", async () => {
  await expectInBoth(
    {
      "game.ts": `import { Path as Other } from "./other.ts";
        class Path {}
        class Enemy { static count = 0; constructor() { Enemy.count++; } }
        function patrol() {}
        ${game("window.result = [Path, Other, new Enemy().constructor, patrol].map(({ name }) => name);")}`,
      "other.ts": "export class Path {}",
    },
    ["Path", "Path", "Enemy", "patrol"],
  );
});

test("the text of a function with inner functions and classes runs in a worker", async () => {
  const top = `function work() {
    const double = (n) => 2 * n;
    function triple(n) { return 3 * n; }
    class Answer {}
    postMessage([double(triple(7)), double.name, triple.name, Answer.name]);
  }`;
  const start = `const worker = new Worker(URL.createObjectURL(new Blob(["(" + work + ")()"])));
    worker.onmessage = ({ data }) => (window.result = data);`;
  await expectInBoth({ "game.ts": top + game(start) }, [42, "double", "triple", "Answer"]);
});

test("holm's classes keep their names", async () => {
  const classes = Object.entries(holm).flatMap(([name, value]) => (/^class\b/.test(`${value}`) ? name : []));
  expect(classes).toContain("Vec");
  const start = `window.result = [${classes}, scene.constructor, scene.add({}).constructor].map(({ name }) => name);`;
  await expectInBoth({ "game.ts": `import { ${classes} } from "holm";\n${game(start)}` }, [
    ...classes,
    "Scene",
    "Entity",
  ]);
});

test("a CommonJS library that requires holm shares its classes with the game", async () => {
  const imports = 'import { Rect } from "holm"; import { Vec } from "holm/geometry"; import lib from "old-lib";';
  const start = "window.result = [lib.origin() instanceof Vec, lib.box() instanceof Rect, lib.origin().length];";
  await expectInBoth({ "game.ts": imports + game(start), ...COMMONJS_LIBRARY }, [true, true, 5]);
});

test("a game that reads the page and fetches a file as it loads sees the real ones", async () => {
  const top = `const level = new URLSearchParams(location.search).get("level") ?? "1";
    const isWide = window.matchMedia("(min-width: 100px)").matches;
    document.body.append(document.createElement("aside"));
    const { name } = await (await fetch("data/config.json")).json();`;
  const start = 'window.result = [level, isWide, document.querySelectorAll("aside").length, name];';
  await expectInBoth(
    { "game.ts": top + game(start), "data/config.json": '{ "name": "cave" }' },
    ["7", true, 1, "cave"],
    "?level=7",
  );
});

test("a game can await, as it loads, a decoder that is loaded on demand", async () => {
  const top = `import { Canvas, decodePicture, encodeBmp } from "holm";
    const { width } = await decodePicture(encodeBmp(new Canvas(3, 2)));`;
  await expectInBoth({ "game.ts": top + game("window.result = width;") }, 3);
});

test("imported CSS applies, with its pictures, its local names and what is imported on demand", async () => {
  const start = `import("./later.ts").then(async () => {
    document.body.className = styles.loud;
    const { color, fontSize, letterSpacing, backgroundImage } = getComputedStyle(document.body);
    const picture = await fetch(JSON.parse(backgroundImage.slice(4, -1)));
    window.result = [color, fontSize, letterSpacing, (await picture.arrayBuffer()).byteLength];
  });`;
  await expectInBoth(
    {
      "game.ts": `import "./look/page.css"; import styles from "./look/hud.module.css";\n${game(start)}`,
      "later.ts": 'import "./look/later.css";',
      "look/page.css": 'body { color: rgb(1, 2, 3); background: url("a%20ball.png?v=1") }',
      "look/hud.module.css": ".loud { font-size: 31px }",
      "look/later.css": "body { letter-spacing: 5px }",
      "look/a ball.png": BALL,
    },
    ["rgb(1, 2, 3)", "31px", "5px", BALL.length],
  );
});

test("an asset outside the game's folder gets the same explanation from both commands", async () => {
  const folder = folderWith({ "game/game.ts": game("", 'assets: { ball: "../art/ball.png" },'), "art/ball.png": BALL });
  const explanation = /Asset "ball": .*art\/ball.png.* is outside the game's folder, and so the site. Move it inside./;
  expect(runHolm(folder, "build", "game", "-o", "site").stderr).toMatch(explanation);
  expect(await resultAt(await startDev(folder, "game"))).toMatch(explanation);
});
