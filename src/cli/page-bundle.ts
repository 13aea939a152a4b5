// Bundles a compiled game with holm, as the files that a page loads.

import { readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type Metafile, type Plugin } from "esbuild";
import type { DevMatch } from "../platform/browser/dev/start.ts";
import { NO_SDK, SDK } from "./colyseus-sdk.ts";
import { type Bundle, GAME_CODE } from "./compile-game.ts";
import { HOLM_CODE, holmModule, isInstalled } from "./holm-package.ts";
import { GAME_SCRIPT, GAME_STYLES } from "./page.ts";

export interface PageBundle {
  /** The scripts, with their source maps in development, and the style sheet with its fonts and pictures, by name. */
  files: Map<string, Uint8Array>;
  /** The names of the scripts that are needed at once rather than on demand. The page's own script is the first. */
  firstScripts: string[];
  /** The path of every source file that was read, holm's and libraries' too. */
  sources: string[];
}

/** How a page starts its game. */
export interface Starter {
  /** In development the page has source maps, and in production it is minified. */
  readonly mode: "development" | "production";
  /** The page's own module, in which `game` is the game's module. */
  readonly code: string;
}

const imported = (name: string, module: string): string =>
  `import { ${name} } from ${JSON.stringify(holmModule(module))};`;

/** Starts a built site. `build` is the hash that it sends to a server, or `null` for a game that is not online. */
export function siteStarter(build: string | null, addsLobby: boolean): Starter {
  const start = imported("start", "platform/browser/start");
  const lobby = addsLobby ? imported("withLobby", "platform/online/with-lobby") : "";
  const module = addsLobby ? "{ default: withLobby(game.default) }" : "game";
  return {
    mode: "production",
    code: `${start}${lobby} start(${module}, ${JSON.stringify(build ? { build } : undefined)});`,
  };
}

/** Starts a game with the debugging tools. */
export function devStarter(entry: string, match: DevMatch): Starter {
  const code = `${imported("start", "platform/browser/dev/start")} start(game, ${JSON.stringify(basename(entry))}, ${JSON.stringify(match)});`;
  return { mode: "development", code };
}

/** `game` is what `compileForPage` gave, in the starter's mode. */
export async function bundleForPage(entry: string, game: Bundle, starter: Starter): Promise<PageBundle> {
  const folder = dirname(entry);
  let page = await bundleWithHolm(folder, game, starter, new Map());
  if (starter.mode === "production")
    page = await bundleWithHolm(folder, game, starter, chunkJoiningImports(page.metafile, folder));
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
function bundleWithHolm(
  folder: string,
  game: Bundle,
  { mode, code }: Starter,
  endings: Map<string, string>,
): Promise<Bundle> {
  return build({
    stdin: {
      contents: `${code} import * as game from "./${GAME_CODE}.js";`,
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
    plugins: [gameAndHolm(game, endings), ...(isInstalled(SDK) ? [] : [missingSdk()])],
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
      onResolve({ filter: /^#online$/ }, () => ({
        path: holmModule("platform/online/page-environment"),
        sideEffects: false,
      }));
      onLoad({ filter: /\.js$/ }, ({ path }) => {
        const code = path.startsWith(HOLM_CODE) ? withClassNames(readFileSync(path, "utf8")) : compiled.get(path)?.text;
        return code === undefined ? undefined : { contents: code + (endings.get(path) ?? "") };
      });
    },
  };
}

/** Stands in for Colyseus's client, so that a page of `holm dev` works without it until the game turns to a server. */
function missingSdk(): Plugin {
  const namespace = "missing-sdk";
  return {
    name: namespace,
    setup({ onResolve, onLoad }) {
      onResolve({ filter: new RegExp(`^${SDK}$`) }, ({ path }) => ({ path, namespace }));
      onLoad({ filter: /./, namespace }, () => ({ contents: `throw new Error(${JSON.stringify(NO_SDK)});` }));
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
