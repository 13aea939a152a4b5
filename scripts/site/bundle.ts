// Bundles all that runs in a browser: the site's script and styles, and the games.

import { relative, sep } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { licenceNotices } from "../../src/cli/notices.ts";
import { GAME_SCRIPT, gamePage } from "../../src/cli/page.ts";
import type { Files } from "./page.ts";
import { inRepository, readText } from "./repository.ts";

/** A game to be played from `play/NAME/`. */
export interface Playable {
  name: string;
  title: string;
  /** A module whose default export is the game. Its relative imports are from the repository's root. */
  code: string;
}

/** The path in the site of the page that a game plays in. */
export function playPath(name: string): string {
  return `play/${name}/index.html`;
}

const OUT = inRepository("site");

const OPTIONS = {
  absWorkingDir: inRepository(""),
  outdir: OUT,
  bundle: true,
  format: "esm",
  minify: true,
  legalComments: "none",
  write: false,
  metafile: true,
  logLevel: "silent",
} satisfies BuildOptions;

/** The games are bundled together, so that a visitor downloads holm once for all of them. */
export async function bundledFiles(games: Playable[]): Promise<Files> {
  const bundles = await Promise.all([
    build({
      ...OPTIONS,
      entryPoints: ["browser/main.ts", "styles/main.css"].map((file) => ({ in: `scripts/site/${file}`, out: "site" })),
      loader: { ".woff2": "file" },
    }),
    build({
      ...OPTIONS,
      entryPoints: games.map(({ name }) => ({ in: `start:${name}`, out: `play/${name}/${GAME_SCRIPT.slice(0, -3)}` })),
      chunkNames: "play/holm-[hash]",
      splitting: true,
      target: "es2022",
      tsconfigRaw: {},
      plugins: [gameModules(games)],
    }),
  ]);
  const files: Files = new Map([["logo.svg", () => readText("scripts/site/logo.svg")]]);
  for (const { path, contents } of bundles.flatMap(({ outputFiles }) => outputFiles)) {
    files.set(relative(OUT, path).replaceAll(sep, "/"), () => contents);
  }
  for (const { name, title } of games) files.set(playPath(name), () => gamePage(title, { hasStyles: false }));
  const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const libraries = inputs.filter((input) => input.includes("node_modules/")).map(inRepository);
  return files.set("notices.txt", () => `${licenceNotices(libraries)}\n${readText("dist/NOTICES.txt")}`);
}

/** Games start as under `holm dev`, since the gallery offers its debug overlay and its choice of renderer. */
function gameModules(games: Playable[]): Plugin {
  const modules = new Map<string, string>();
  for (const { name, code } of games) {
    modules.set(`game:${name}`, code);
    modules.set(
      `start:${name}`,
      `import { start } from "./dist/platform/browser/dev/start.js"; import * as game from "game:${name}"; start(game, "game.ts");`,
    );
  }
  return {
    name: "games",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^(start|game):/ }, ({ path }) => ({ path, namespace: "games" }));
      onLoad({ filter: /./, namespace: "games" }, ({ path }) => ({
        contents: modules.get(path),
        loader: "ts",
        resolveDir: inRepository(""),
      }));
    },
  };
}
