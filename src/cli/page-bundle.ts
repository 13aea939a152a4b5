// Bundles a compiled game with holm, as the files that a page loads.

import { readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type Metafile, type Plugin } from "esbuild";
import { type Bundle, compileForPage, GAME_CODE } from "./compile-game.ts";
import { HOLM_CODE, holmModule } from "./holm-package.ts";
import { GAME_SCRIPT, GAME_STYLES } from "./page.ts";

export interface PageBundle {
  /** The scripts, with their source maps in development, and the style sheet with its fonts and pictures, by name. */
  files: Map<string, Uint8Array>;
  /** The names of the scripts that are needed at once rather than on demand. The page's own script is the first. */
  firstScripts: string[];
  /** The path of every source file that was read, holm's and libraries' too. */
  sources: string[];
}

type Mode = "development" | "production";

/** In development the page starts with the debugging tools, and in production it is minified. */
export async function bundleForPage(entry: string, mode: Mode): Promise<PageBundle> {
  const folder = dirname(entry);
  const game = await compileForPage(entry, mode);
  let page = await bundleWithHolm(entry, game, mode, new Map());
  if (mode === "production") page = await bundleWithHolm(entry, game, mode, chunkJoiningImports(page.metafile, folder));
  const files = new Map(page.outputFiles.map(({ path, contents }) => [basename(path), contents]));
  for (const { path, contents } of game.outputFiles) {
    const name = basename(path);
    // The first style sheet holds all of the game's CSS, even what it imports on demand.
    if (name === `${GAME_CODE}.css`) files.set(GAME_STYLES, contents);
    else if (!name.startsWith(GAME_CODE)) files.set(name, contents);
  }
  const holmInputs = Object.keys(page.metafile.inputs).filter((input) => !input.startsWith(GAME_CODE));
  const inputs = [...Object.keys(game.metafile.inputs), ...holmInputs];
  const sources = inputs.map((input) => resolve(folder, input.replace(/^file-of-style:([^?#]*).*/, "$1")));
  return { files, firstScripts: firstScripts(page.metafile), sources };
}

/** `endings` is code to add to some modules, by their paths. */
function bundleWithHolm(entry: string, game: Bundle, mode: Mode, endings: Map<string, string>): Promise<Bundle> {
  const folder = dirname(entry);
  const starter = holmModule(mode === "development" ? "platform/browser/dev/start" : "platform/browser/start");
  const [start, name] = [starter, basename(entry)].map((text) => JSON.stringify(text));
  return build({
    stdin: {
      contents: `import { start } from ${start}; import * as game from "./${GAME_CODE}.js"; start(game, ${name});`,
      resolveDir: folder,
    },
    absWorkingDir: folder,
    outdir: folder,
    entryNames: basename(GAME_SCRIPT, ".js"),
    chunkNames: "holm-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    target: "es2022",
    charset: "utf8",
    // The game's tsconfig.json has been applied already, and is not for holm's code.
    tsconfigRaw: {},
    ...(mode === "development" ? { sourcemap: true } : { minify: true, legalComments: "none" }),
    plugins: [gameAndHolm(game, endings)],
    write: false,
    metafile: true,
    logLevel: "silent",
  });
}

/** Supplies the compiled game from memory, and holm's modules from the disk. */
function gameAndHolm(game: Bundle, endings: Map<string, string>): Plugin {
  const compiled = new Map(game.outputFiles.map((file) => [file.path, file]));
  return {
    name: "game and holm",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: new RegExp(`^\\./${GAME_CODE}[-.]`) }, ({ path, resolveDir }) => ({
        path: join(resolveDir, path),
      }));
      onResolve({ filter: /^file:/ }, ({ path }) => ({ path: fileURLToPath(path), sideEffects: false }));
      onResolve({ filter: /^#host$/ }, () => ({ path: holmModule("platform/browser/host"), sideEffects: false }));
      onResolve({ filter: /^#files$/ }, () => ({
        path: holmModule("platform/browser/local-files"),
        sideEffects: false,
      }));
      onLoad({ filter: /\.js$/ }, ({ path }) => {
        const code = path.startsWith(HOLM_CODE) ? withClassNames(readFileSync(path, "utf8")) : compiled.get(path)?.text;
        return code === undefined ? undefined : { contents: code + (endings.get(path) ?? "") };
      });
    },
  };
}

/**
 * Gives each class in one of holm's compiled modules a `name` that survives renaming. esbuild's `keepNames` would do the same
 * for every function too, which costs 5 KB and a `defineProperty` for each closure that a frame makes.
 */
function withClassNames(code: string): string {
  return code.replace(/^(?:export )?class (\w+).*\{$/gm, '$& static get name() { return "$1"; }');
}

/**
 * esbuild makes a chunk for each set of entries that share code, which cuts the first download into a dozen files that
 * gzip worse than one. Making each on-demand module import all of holm that is loaded anyway puts that in one chunk.
 * The game's own code stays out of it, since the game may be awaiting such a module as it loads.
 */
function chunkJoiningImports(metafile: Metafile, folder: string): Map<string, string> {
  const loaded = firstScripts(metafile).flatMap((name) => Object.keys(metafile.outputs[name].inputs));
  const first = new Set(loaded.map((input) => resolve(folder, input)));
  const imports = [...first]
    .filter((path) => path.startsWith(HOLM_CODE))
    .map((path) => `\nimport ${JSON.stringify(path)};`);
  const entries = Object.values(metafile.outputs).flatMap(({ entryPoint }) =>
    entryPoint ? resolve(folder, entryPoint) : [],
  );
  return new Map(entries.filter((path) => !first.has(path)).map((path) => [path, imports.join("")]));
}

function firstScripts({ outputs }: Metafile): string[] {
  const found = new Set([GAME_SCRIPT]);
  for (const name of found) {
    for (const { path, kind, external } of outputs[name].imports) {
      if (kind === "import-statement" && !external) found.add(path);
    }
  }
  return [...found];
}
