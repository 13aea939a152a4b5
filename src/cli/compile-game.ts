// Compiles a game's own code and its libraries, with holm left as imports of holm's own files. Every command starts
// with this step, so the game's code means the same in Node, in `holm dev` and in a built site.

import { readFileSync, writeFileSync } from "node:fs";
import { dirname, extname, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type BuildOptions, type BuildResult, build, type Loader, type Message, type Plugin, transform } from "esbuild";
import { HolmError } from "../error/holm-error.ts";
import { unknownName } from "../error/unknown-name.ts";
import { shortPath } from "./failure.ts";
import { CODE_FILE } from "./find-game.ts";
import { entryPoints, HOLM_CODE, holmModule } from "./holm-package.ts";

/** Compiled files, in memory. The paths in `metafile` start at the game's folder. */
export type Bundle = BuildResult<{ write: false; metafile: true }>;

/** The name, without its extension, of the first module that `compileForPage` gives, and of its style sheet. */
export const GAME_CODE = "holm-code";

const NODE_ONLY = ["holm/node", "holm/testing"];
const SOURCE_URLS = "import.meta.url";

/** Writes a game as one module for Node, with a source map inside it. Without `bundlesLibraries`, it imports them from where they are. */
export async function compileForNode(
  entry: string,
  outfile: string,
  { bundlesLibraries = true } = {},
): Promise<Bundle> {
  // A CommonJS library needs a real `require` for Node's own modules.
  const require = `import { createRequire as __createRequire } from "node:module"; const require = __createRequire(${JSON.stringify(entry)});`;
  const bundle = await compile(entry, {
    outfile,
    platform: "node",
    // Node itself must be able to load what is found, and the condition "module" is for bundlers alone.
    conditions: bundlesLibraries ? undefined : [],
    sourcemap: "inline",
    banner: { js: require },
    plugins: [
      externalHolm("node"),
      ...(bundlesLibraries ? [] : [externalLibraries()]),
      filesOfStyles(),
      sourceUrls((file) => JSON.stringify(pathToFileURL(file).href)),
    ],
  });
  for (const { path, contents } of bundle.outputFiles) if (path === outfile) writeFileSync(path, contents);
  return bundle;
}

/** Whether a game imports holm/online, and so has a lobby of its own making. */
export function importsOnline(entry: string, { metafile }: Bundle): boolean {
  return Object.keys(metafile.inputs).some((input) => resolve(dirname(entry), input) === holmModule("online"));
}

/** Compiles a game for a page: a module, one more for each of its dynamic imports, and the CSS that it imports. */
export function compileForPage(entry: string, mode: "development" | "production"): Promise<Bundle> {
  const folder = dirname(entry);
  const urlOf = (file: string): string => relative(folder, file).split(/[\\/]/).map(encodeURIComponent).join("/");
  return compile(entry, {
    outdir: folder,
    entryNames: GAME_CODE,
    chunkNames: `${GAME_CODE}-[hash]`,
    assetNames: "holm-[hash]",
    splitting: true,
    define: { "process.env.NODE_ENV": JSON.stringify(mode) },
    sourcemap: mode === "development" && "inline",
    plugins: [
      externalHolm("page"),
      filesOfStyles(),
      sourceUrls((file) => `new URL(${JSON.stringify(urlOf(file))}, document.baseURI).href`),
    ],
  });
}

/** Runs esbuild, and turns its errors into one `HolmError` with a line for each. */
async function compile(entry: string, options: BuildOptions): Promise<Bundle> {
  const folder = dirname(entry);
  try {
    const result = await build({
      entryPoints: [entry],
      absWorkingDir: folder,
      bundle: true,
      format: "esm",
      target: "es2022",
      charset: "utf8",
      // Bundling renames classes and functions whose names clash, and minifying renames them all.
      keepNames: true,
      logLevel: "silent",
      ...options,
      write: false,
      metafile: true,
    });
    for (const file of result.outputFiles) {
      if (/\.m?js$/.test(file.path)) file.contents = Buffer.from(withSelfContainedFunctions(file.text));
    }
    return result;
  } catch (cause) {
    const errors: Message[] | undefined = Object(cause).errors;
    if (!errors) throw cause;
    // Rewriting `import.meta.url` moves a file's lines, so compile again without that to get the errors' true places.
    const plugins = options.plugins?.filter(({ name }) => name !== SOURCE_URLS);
    if (plugins?.length !== options.plugins?.length) await compile(entry, { ...options, plugins });
    const lines = await Promise.all(errors.map((error) => describeError(error, folder)));
    throw new HolmError("build-failed", lines.join("\n"));
  }
}

/**
 * `keepNames` calls a helper, `__name`, even inside functions. A game may run a function's text in a worker, which has
 * no such helper, so each indented call gets its own copy. The copy has no quotes, in case a match is inside a string.
 */
function withSelfContainedFunctions(code: string): string {
  const helper = "((f, value) => Object.defineProperties(f, { name: { value, configurable: true } }))";
  const call = /(?<=@__PURE__ \*\/ )__name(?=\()|__name(?=\([\w$]+, ".*"\);$)/g;
  return code.replace(/^ .*__name\(.*$/gm, (line) => line.replace(call, helper));
}

async function describeError({ location, text }: Message, folder: string): Promise<string> {
  const place = location
    ? `${shortPath(resolve(folder, location.file))}:${location.line}:${location.column + 1}: `
    : "";
  const [, file, name] = /^No matching export in "(.*)" for import "(.*)"/.exec(text) ?? [];
  const module = file && resolve(folder, file);
  if (!module?.startsWith(HOLM_CODE)) return place + text;
  return place + unknownName("export of holm", name, Object.keys(await import(pathToFileURL(module).href))).message;
}

/**
 * Resolves "holm" to the holm that is running, so a game needs none installed and shares its classes with the command.
 * Only the entry points, which just re-export, are bundled. So the output imports exactly the modules of holm that the
 * game uses, and a CommonJS library can `require("holm")`.
 */
function externalHolm(platform: "node" | "page"): Plugin {
  const entries = entryPoints();
  const entryFiles = new Set(entries.values());
  return {
    name: "external holm",
    setup({ onResolve }) {
      onResolve({ filter: /^holm(\/|$)/ }, ({ path: name }) => {
        if (platform === "page" && NODE_ONLY.includes(name)) {
          return { errors: [{ text: `"${name}" cannot run in a page.` }] };
        }
        return entries.has(name) ? { path: entries.get(name), sideEffects: false } : undefined;
      });
      onResolve({ filter: /^\..*\.[jt]s$/ }, ({ path: given, resolveDir }) => {
        const path = resolve(resolveDir, given);
        if (!path.startsWith(HOLM_CODE)) return undefined;
        if (entryFiles.has(path)) return { path, sideEffects: false };
        return { path: pathToFileURL(path).href, external: true, sideEffects: false };
      });
    },
  };
}

/** Leaves each import of a library as an import of its file, so that the output can be run from any folder. */
function externalLibraries(): Plugin {
  return {
    name: "external libraries",
    setup({ onResolve, resolve: find }) {
      onResolve({ filter: /^[^./]/ }, async ({ path: name, kind, resolveDir, pluginData: isFinding }) => {
        if (isFinding || kind === "entry-point") return undefined;
        const { path } = await find(name, { kind, resolveDir, pluginData: true });
        if (!/[\\/]node_modules[\\/]/.test(path)) return undefined;
        return { path: kind === "require-call" ? path : pathToFileURL(path).href, external: true };
      });
    },
  };
}

/** Copies the fonts and pictures that a style sheet names with a relative `url()` into the output. */
function filesOfStyles(): Plugin {
  const namespace = "file-of-style";
  return {
    name: "files of styles",
    setup({ onResolve, onLoad, initialOptions }) {
      const folder = initialOptions.absWorkingDir ?? "";
      onResolve({ filter: /^[^/#][^:]*$/ }, ({ kind, path, resolveDir }) => {
        if (kind !== "url-token") return undefined;
        const [, file, suffix] = /^([^?#]*)(.*)$/s.exec(path) ?? [];
        // The path goes into the output's hashes, so it must not depend on where the project is.
        return { path: relative(folder, resolve(resolveDir, decodeURI(file))), suffix, namespace };
      });
      onLoad({ filter: /./, namespace }, ({ path }) => {
        try {
          return { contents: readFileSync(resolve(folder, path)), loader: "file" };
        } catch {
          return { errors: [{ text: `Cannot read ${path}, which this style sheet names. Check its path.` }] };
        }
      });
    },
  };
}

/** Keeps `import.meta.url` meaning each source file, not the bundle, so that asset paths start where they were written. */
function sourceUrls(expressionFor: (file: string) => string): Plugin {
  return {
    name: SOURCE_URLS,
    setup({ onLoad }) {
      onLoad({ filter: CODE_FILE, namespace: "file" }, async ({ path }) => {
        if (path.startsWith(HOLM_CODE) || /[\\/]node_modules[\\/]/.test(path)) return undefined;
        const source = readFileSync(path, "utf8");
        if (!source.includes("import.meta.url")) return undefined;
        const { code } = await transform(source, {
          loader: extname(path).replace(/^\.[cm]?/, "") as Loader, // CODE_FILE allows only js, jsx, ts and tsx.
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
