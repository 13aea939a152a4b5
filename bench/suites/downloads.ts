import { fileURLToPath } from "node:url";
import { sizeByEsbuild, sizeByHolmBuild, sizeByVite, sizeOfPhysics } from "../downloads.ts";
import type { Workload } from "../suite.ts";

const PLATFORMER = fileURLToPath(new URL("../../examples/platformer", import.meta.url));

const SIZES: Record<string, () => Promise<number>> = {
  "one sprite, by holm build": () => sizeByHolmBuild(),
  "one sprite, by Vite": sizeByVite,
  "one sprite, by esbuild": () => sizeByEsbuild(),
  "the platformer, by holm build": () => sizeByHolmBuild(PLATFORMER),
  "what holm/physics and its solver add, by esbuild": sizeOfPhysics,
  "vec and rect from holm/geometry, by esbuild": () => sizeByEsbuild('export { rect, vec } from "holm/geometry";'),
  "vec and rect from holm, by esbuild": () => sizeByEsbuild('export { rect, vec } from "holm";'),
};

export default Object.entries(SIZES).map(([name, run]) => ({
  name,
  prepare: () => ({
    contenders: [{ name: "the build", run }],
    once: true,
    verify: ([bytes]) => `${(Number(bytes) / 1000).toFixed(1)} KB gzipped`,
  }),
})) satisfies Workload[];
