import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (file: string): string => fileURLToPath(new URL(`src/${file}`, import.meta.url));

export default defineConfig({
  resolve: {
    alias: {
      "holm/geometry": source("geometry.ts"),
      "holm/node": source("node.ts"),
      "holm/testing": source("testing.ts"),
      holm: source("index.ts"),
      "#host": source("platform/desktop/host.ts"),
    },
  },
  test: { setupFiles: ["test/seed-properties.ts"], testTimeout: 60_000, hookTimeout: 120_000 },
});
