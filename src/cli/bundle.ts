// Compiles a game's own code, for Node or for a page, against the holm that is running.

import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, extname, join, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type BuildOptions, type BuildResult, build, type Loader, type Message, type Plugin, transform } from "esbuild";
import { HolmError } from "../error/holm-error.ts";
import { nearestPath } from "../platform/node/files.ts";
import { HOLM_CODE, shortPath } from "./failure.ts";

const ENTRY_POINTS: Record<string, string> = {
  holm: "index",
  "holm/geometry": "geometry",
  "holm/node": "node",
  "holm/testing": "testing",
};
const OWN_URLS = "import.meta.url";
const CODE = /\.[cm]?[jt]sx?$/;

/** The file of one of holm's own modules, such as "platform/browser/host". */
function holmModule(name: string): string {
  return join(HOLM_CODE, name + extname(import.meta.url));
}

/** The file that GAME on a command line means. */
export function findGame(given: string): string {
  const path = resolve(given);
  if (!existsSync(path)) {
    const near = nearestPath(path);
    throw new HolmError("no-game", `There is no game at ${given}.${near ? ` Did you mean ${shortPath(near)}?` : ""}`);
  }
  const file = statSync(path).isDirectory()
    ? ["game.ts", "game.js"].map((name) => join(path, name)).find(existsSync)
    : path;
  if (!file) throw new HolmError("no-game", `The folder ${given} has no game.ts. Name the game's file instead.`);
  if (!CODE.test(file)) throw new HolmError("no-game", `${given} is not a .ts or .js file, so it holds no game.`);
  return realpathSync(file);
}

/** A game as one module for Node, with a source map inside it. */
export async function bundleForNode(entry: string, outfile: string): Promise<void> {
  const require = `import { createRequire as __createRequire } from "node:module"; const require = __createRequire(${JSON.stringify(entry)});`;
  await compile({
    entryPoints: [entry],
    outfile,
    platform: "node",
    sourcemap: "inline",
    banner: { js: require },
    plugins: [ownHolm(true), ownUrls((file) => JSON.stringify(pathToFileURL(file).href))],
  });
}

export type PageBundle = BuildResult<{ write: false; metafile: true }>;

/**
 * A game as modules for a page, in memory. `starter` names the module of holm whose `start` takes the game's module and
 * the name of its file. The first is `holm-game.js`; what is loaded on demand is in files of its own.
 */
export function bundleForPage(entry: string, starter: string, options: BuildOptions): Promise<PageBundle> {
  const folder = dirname(entry);
  const urlOf = (file: string): string => relative(folder, file).split(/[\\/]/).map(encodeURIComponent).join("/");
  const [start, game, name] = [holmModule(starter), entry, relative(folder, entry)].map((text) => JSON.stringify(text));
  return compile({
    stdin: {
      contents: `import { start } from ${start}; import * as game from ${game}; start(game, ${name});`,
      resolveDir: folder,
    },
    absWorkingDir: folder,
    outdir: folder,
    entryNames: "holm-game",
    chunkNames: "holm-[hash]",
    splitting: true,
    charset: "utf8",
    plugins: [
      namedExports(),
      ownHolm(false),
      ownUrls((file) => `new URL(${JSON.stringify(urlOf(file))}, document.baseURI).href`),
    ],
    ...options,
    write: false,
    metafile: true,
  });
}

async function compile<Options extends BuildOptions>(options: Options): Promise<BuildResult<Options>> {
  try {
    const shared: BuildOptions = { bundle: true, format: "esm", target: "es2022", logLevel: "silent" };
    // What comes back depends only on `write` and `metafile`, which the shared options leave alone.
    return (await build({ ...shared, ...options } as BuildOptions)) as BuildResult<Options>;
  } catch (cause) {
    const errors: Message[] | undefined = Object(cause).errors;
    if (!errors) throw cause;
    // A file that was rewritten has its faults at other places, so they are found again in the files as they are.
    const plugins = options.plugins?.filter(({ name }) => name !== OWN_URLS);
    if (plugins?.length !== options.plugins?.length) await compile({ ...options, plugins, write: false });
    const lines = errors.map(({ location, text }) => {
      const file = location && shortPath(resolve(options.absWorkingDir ?? ".", location.file));
      return location ? `${file}:${location.line}:${location.column + 1}: ${text}` : text;
    });
    throw new HolmError("build-failed", lines.join("\n"));
  }
}

/** A game then needs no holm installed beside it, and in Node it shares its classes with the command. */
function ownHolm(external: boolean): Plugin {
  return {
    name: "holm",
    setup({ onResolve }) {
      onResolve({ filter: /^holm(\/geometry|\/node|\/testing)?$/ }, ({ path: name }) => {
        const path = holmModule(ENTRY_POINTS[name]);
        if (external) return { path: pathToFileURL(path).href, external };
        return name === "holm" || name === "holm/geometry"
          ? { path, sideEffects: false }
          : { errors: [{ text: `"${name}" cannot run in a page.` }] };
      });
      onResolve({ filter: /^#host$/ }, ({ importer }) =>
        importer.startsWith(HOLM_CODE) ? { path: holmModule("platform/browser/host") } : undefined,
      );
    },
  };
}

/**
 * Gives each of a game's files an index of holm with only the lines whose names it mentions. With the whole index,
 * esbuild puts every public module that is loaded on demand, such as a file's reader, in the first download.
 */
function namedExports(): Plugin {
  const namespace = "holm";
  return {
    name: "named exports",
    setup({ onResolve, onLoad }) {
      const index = readFileSync(holmModule("index"), "utf8");
      onResolve({ filter: /^holm$/, namespace: "file" }, ({ importer, kind }) => {
        if (kind !== "import-statement" || !existsSync(importer)) return undefined;
        const source = readFileSync(importer, "utf8");
        if (/\*\s*(as\s+\S+\s+)?from\s*["']holm["']/.test(source)) return undefined;
        return { path: shortPath(importer), namespace, sideEffects: false, pluginData: new Set(source.match(/\w+/g)) };
      });
      onLoad({ filter: /./, namespace }, ({ pluginData: words }) => ({
        contents: index.replace(/^export \{([^}]*)\}.*/gm, (line, names: string) =>
          names.split(",").some((name) => words.has(name.trim().split(" ").pop())) ? line : "",
        ),
        loader: "ts",
        resolveDir: HOLM_CODE,
      }));
    },
  };
}

/** Keeps `import.meta.url` meaning each source file, not the bundle, so that asset paths start where they were written. */
function ownUrls(expressionFor: (file: string) => string): Plugin {
  return {
    name: OWN_URLS,
    setup({ onLoad }) {
      onLoad({ filter: CODE }, async ({ path }) => {
        if (path.startsWith(HOLM_CODE) || /[\\/]node_modules[\\/]/.test(path)) return undefined;
        const source = readFileSync(path, "utf8");
        if (!source.includes("import.meta.url")) return undefined;
        const { code } = await transform(source, {
          loader: extname(path).replace(/^\.[cm]?/, "") as Loader, // CODE allows only js, jsx, ts and tsx.
          define: { "import.meta.url": "__fileUrl" },
          banner: `const __fileUrl = ${expressionFor(path)};`,
          sourcefile: path,
          sourcemap: "inline",
        });
        return { contents: code, loader: "js" };
      });
    },
  };
}
