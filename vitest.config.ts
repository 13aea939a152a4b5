import { fileURLToPath } from "node:url";
import { configDefaults, defineConfig } from "vitest/config";

const source = (file: string): string => fileURLToPath(new URL(`src/${file}`, import.meta.url));

/** The slow tests that drive a real browser, a native window or several servers. The browser's smoke test is a quick test. */
const PLATFORM_TESTS = [
  "test/browser/!(smoke).test.ts",
  "test/desktop/{window,gpu,text-input,online}.test.ts",
  "test/serve/{redis,stopping}.test.ts",
];

export default defineConfig({
  resolve: {
    alias: {
      "holm/geometry": source("geometry.ts"),
      "holm/node": source("node.ts"),
      "holm/testing": source("testing.ts"),
      "holm/ui": source("ui.ts"),
      "holm/physics": source("physics.ts"),
      "holm/online": source("online.ts"),
      "holm/canvas": source("canvas.ts"),
      holm: source("index.ts"),
      "#files": source("platform/node/local-files.ts"),
      "#host": source("platform/desktop/host.ts"),
      "#online": source("platform/online/node-environment.ts"),
    },
  },
  test: {
    setupFiles: ["test/seed-properties.ts"],
    testTimeout: 60_000,
    hookTimeout: 120_000,
    // Each worker loads holm once for all of its files, so mocks and stubs are undone between tests.
    isolate: false,
    restoreMocks: true,
    unstubEnvs: true,
    unstubGlobals: true,
    projects: [
      {
        extends: true,
        test: { name: "quick", exclude: [...configDefaults.exclude, ...PLATFORM_TESTS], maxWorkers: 2 },
      },
      {
        extends: true,
        // A browser keeps two cores busy by itself, so these files run one at a time, after any quick ones.
        test: { name: "platforms", include: PLATFORM_TESTS, maxWorkers: 1, sequence: { groupOrder: 1 } },
      },
    ],
  },
});
