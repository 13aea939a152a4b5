// Node takes a millisecond or more for each module, which for holm's hundreds would double the time to a first picture.
// So under Node the entry points are these few files. A bundler gets the modules themselves.

import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";

/** The libraries that holm needs from the start. The rest are loaded when they are needed, from where npm put them. */
export const BUNDLED = ["clipper2-ts", "earcut", "robust-predicates"];

/** @returns {Promise<void>} */
export async function bundleForNode() {
  const { dependencies, optionalDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const entryPoints = ["index", "node", "testing"].map((name) => resolve(`dist/${name}.js`));
  const entries = new Set(entryPoints.slice(1));
  await build({
    entryPoints,
    outdir: "dist/for-node",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    // Names are kept, for stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    // NOTICES.txt has them.
    legalComments: "none",
    tsconfigRaw: {},
    external: Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => !BUNDLED.includes(name)),
    logLevel: "error",
    plugins: [
      {
        // esbuild makes a file for each set of importers. With the index in every entry, all that it holds is one file.
        name: "one core",
        setup({ onResolve, onLoad }) {
          onResolve(
            { filter: /^\./ },
            ({ kind, path, resolveDir }) => void (kind === "dynamic-import" && entries.add(join(resolveDir, path))),
          );
          onLoad({ filter: /\.js$/ }, ({ path }) =>
            entries.has(path)
              ? { contents: `${readFileSync(path, "utf8")}\nimport ${JSON.stringify(entryPoints[0])};` }
              : undefined,
          );
        },
      },
    ],
  });
}
