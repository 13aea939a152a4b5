// A folder under src/ imports only from the rows above its own, and from its own row without cycles.
const ROWS = [
  ["error"],
  ["math", "events", "text-file", "wasm"],
  ["geometry", "color", "shape"],
  ["picture", "collision"],
  ["draw", "text"],
  ["svg"],
  ["input", "audio", "assets"],
  ["engine"],
  ["ui", "physics"],
  ["online"],
  ["platform"],
  ["canvas"],
  ["cli"],
];

// These folders of src/engine/ put the systems together. Each uses the code of those before it, and only types of the rest.
const ASSEMBLY = ["scene", "tilemap", "run", "replay", "players"];
// Any other folder there is a system's. It may import itself, view/, and these seams. Its add-*.ts may import Scene too.
const SEAMS = "^src/engine/(scene/(system|entity|mover|transform|pose|orientation)|players/player)\\.ts$";

/** @param {string[]} folders */
const inEngine = (folders) => `^src/engine/(${folders.join("|")})/`;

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
      name: "a-system-knows-only-the-seams",
      severity: "error",
      from: { path: "^src/engine/([^/]+)/", pathNot: [inEngine(ASSEMBLY), "/add-[^/]+$"] },
      to: { path: "^src/engine/", pathNot: [inEngine(["$1", "view"]), SEAMS] },
    },
    ...ASSEMBLY.slice(0, -1).map((folder, index) => ({
      name: `engine-${folder}-uses-only-earlier-folders`,
      severity: "error",
      from: { path: inEngine([folder]) },
      to: { path: inEngine(ASSEMBLY.slice(index + 1)), dependencyTypesNot: ["type-only"] },
    })),
    {
      name: "every-engine-file-is-in-a-folder",
      severity: "error",
      from: { path: "^src/engine/[^/]+$" },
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
