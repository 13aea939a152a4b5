// Node takes a millisecond or more for each module, which for holm's hundreds would double the time to a first picture.
// So under Node the entry points are these few files. A bundler gets the modules themselves.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build, transform } from "esbuild";
import { importQueue, withQueuedImports } from "./queue-imports.js";

/** The libraries that holm needs from the start. The rest are loaded when they are needed, from where npm put them. */
export const BUNDLED = ["clipper2-ts", "earcut", "robust-predicates", "unicode-segmenter"];

/** @returns {Promise<void>} */
export async function bundleForNode() {
  const { dependencies, optionalDependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const [index, geometry, ...others] = [
    "index",
    "geometry",
    "node",
    "testing",
    "ui",
    "physics",
    "online",
    "canvas",
  ].map((name) => resolve(`dist/${name}.js`));
  /** The entry points and on-demand modules that are made to import the index. Geometry is not, so it loads alone. */
  const needIndex = new Set(others);
  const { outputFiles } = await build({
    write: false,
    entryPoints: [index, geometry, ...others],
    outdir: "dist/for-node",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    // The names of functions and classes are kept, for stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    // NOTICES.txt has them.
    legalComments: "none",
    tsconfigRaw: {},
    external: Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies }).filter(
      (name) => !BUNDLED.includes(name),
    ),
    logLevel: "error",
    // A module that awaited an import() as it loaded would wait in the queue of imports for itself.
    supported: { "top-level-await": false },
    plugins: [
      importQueue,
      {
        // esbuild makes a chunk for each set of entries that share code. If all import the index, its code is one chunk.
        name: "one core",
        setup({ onResolve, onLoad }) {
          onResolve(
            { filter: /^\./ },
            ({ kind, path, resolveDir }) => void (kind === "dynamic-import" && needIndex.add(join(resolveDir, path))),
          );
          onLoad({ filter: /\.js$/ }, async ({ path }) => {
            // A module by itself keeps the names of its functions and classes, and loses only those of its variables.
            const minified = await transform(readFileSync(path, "utf8"), { minifyIdentifiers: true });
            const code = withQueuedImports(minified.code);
            return { contents: needIndex.has(path) ? `${code}\nimport ${JSON.stringify(index)};` : code };
          });
        },
      },
    ],
  });
  mkdirSync("dist/for-node", { recursive: true });
  for (const { path, text } of outputFiles) writeFileSync(path, withOwnNames(text));
}

/**
 * esbuild calls a class that mentions itself `_Vec`, which is then what a console and a failed test print.
 * @param {string} code
 * @returns {string}
 */
function withOwnNames(code) {
  const renamed = new Set([...code.matchAll(/\b(\w+)=\s*class _\1\b/g)].map(([, name]) => name));
  return code.replace(/\b_([A-Z]\w*)/g, (whole, name) => (renamed.has(name) ? name : whole));
}
