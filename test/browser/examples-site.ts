import { existsSync, readdirSync, readFileSync } from "node:fs";
import { relative } from "node:path";
import { build, type Plugin } from "esbuild";
import { entryPoints, holmModule } from "../../src/cli/holm-package.ts";
import { type RequestHandler, send } from "../../src/cli/local-server.ts";
import { inRepository } from "../cli/holm.ts";

export const EXAMPLES: string[] = readdirSync(inRepository("examples"));

/** A driver may run its scripts outside the page's own module loader, so the page lends them its `import()`. */
const PAGE = '<!doctype html><meta charset="utf-8"><script>window.load = (path) => import(path);</script>';

/** Lets `simulate` run in a page, where it fetches its assets. Its `frameHash` and its files on disk cannot be used there. */
const simulateInPage: Plugin = {
  name: "simulate in a page",
  setup({ onResolve, onLoad }) {
    const contents = `export { fetchBytes as readUrl } from "./fetch-bytes.ts";
      export const workingFolder = () => location.href;
      export let createHash, diskFile;`;
    onResolve({ filter: /^node:crypto$|\/node\/files\.ts$/ }, () => ({ path: "node", namespace: "page" }));
    onLoad({ filter: /./, namespace: "page" }, () => ({ contents, resolveDir: inRepository("src/platform") }));
  },
};

/**
 * Serves a blank page, the examples' files, and each example and some other modules of the repository, minified as in a
 * built game. `load("/examples/cards/game.js")` imports one in the page. They share one copy of holm.
 */
export async function examplesSite(...otherModules: string[]): Promise<RequestHandler> {
  const root = inRepository("");
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [...EXAMPLES.map((name) => `examples/${name}/game.ts`), ...otherModules],
    alias: {
      ...Object.fromEntries(entryPoints()),
      "#files": holmModule("platform/browser/local-files"),
      "#online": holmModule("platform/online/page-environment"),
      "#host": holmModule("platform/browser/host"),
    },
    outbase: root,
    outdir: root,
    bundle: true,
    splitting: true,
    minify: true,
    keepNames: true,
    format: "esm",
    target: "es2022",
    plugins: [simulateInPage],
    write: false,
    logLevel: "error",
  });
  const scripts = new Map(outputFiles.map(({ path, contents }) => [relative(root, path), contents]));
  return (path, _, response) => {
    const file = inRepository(path);
    if (path === "") send(response, "index.html", PAGE);
    else if (scripts.has(path)) send(response, path, scripts.get(path));
    else if (file.startsWith(inRepository("examples/")) && existsSync(file)) send(response, path, readFileSync(file));
    else send(response, "error.txt", "Not found.", 404);
  };
}
