import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { scratchFolder } from "../scratch.ts";
import { inRepository } from "./holm.ts";

/** A scratch folder that holds these files, by their paths. */
export function folderWith(files: Record<string, string | Uint8Array>): string {
  const folder = scratchFolder();
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  }
  return folder;
}

export const BALL = readFileSync(inRepository("examples/breakout/assets/ball.png"));

/** A game whose scene has added `ball`. `more` is further options of the game, and `start` further code of the scene. */
export function oneSpriteGame(more = "", start = ""): string {
  return folderWith({
    "a ball.png": BALL,
    "game.ts": `import { defineGame, Sprite, vec } from "holm";
    export default defineGame({ width: 64, height: 48, root: import.meta.url, assets: { ball: "a ball.png" }, ${more}
      scenes: { play: { start(scene) { const ball = scene.add({ position: vec(32, 24), graphic: new Sprite(scene.assets.ball) }); ${start} } } } });`,
  });
}

/** A CommonJS library that requires holm, for a folder's node_modules. */
export const COMMONJS_LIBRARY = {
  "node_modules/old-lib/package.json": '{ "name": "old-lib", "main": "index.js" }',
  "node_modules/old-lib/LICENSE": "The old licence.",
  "node_modules/old-lib/index.js": `const { vec } = require("holm");
    exports.origin = () => vec(3, 4);
    exports.box = () => require("holm/geometry").rect(0, 0, 1, 1);`,
};
