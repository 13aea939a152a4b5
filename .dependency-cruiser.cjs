// A folder under src/ imports only from the rows above its own, and from its own row without cycles.
const ROWS = [
  ["error"],
  ["math", "events", "text-file", "wasm"],
  ["geometry", "color", "shape"],
  ["picture", "collision"],
  ["draw", "text"],
  ["input", "audio", "assets"],
  ["engine"],
  ["platform"],
  ["cli"],
];

/** @param {string[]} folders */
const under = (folders) => `^src/(${folders.join("|")})/`;

module.exports = {
  forbidden: [
    // Within a row, a folder may import only those before it, which rules out cycles.
    ...ROWS.flat().map((folder, index, all) => ({
      name: `${folder}-imports-only-from-above`,
      severity: "error",
      from: { path: under([folder]) },
      to: { path: "^src/", pathNot: under(all.slice(0, index + 1)) },
    })),
    {
      name: "every-folder-has-a-row",
      severity: "error",
      from: { path: "^src/.+/", pathNot: under(ROWS.flat()) },
      to: {},
    },
    {
      name: "only-platforms-and-the-command-use-node",
      severity: "error",
      from: { path: "^src/", pathNot: "^src/(cli|platform/(node|desktop|headless))/" },
      to: { dependencyTypes: ["core"] },
    },
  ],
  options: {
    exclude: "\\.test\\.ts$",
    doNotFollow: "node_modules",
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
  },
};
