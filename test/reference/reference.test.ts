import { fileURLToPath } from "node:url";
import { describe, test } from "vitest";
import { referenceChecks, referenceFiles } from "./cases.ts";

const folder = fileURLToPath(new URL("cases", import.meta.url));

for (const file of referenceFiles(folder)) {
  const checks = await referenceChecks(folder, file);
  describe(file, () => {
    for (const { name, run } of checks) {
      test(name, run ?? (() => Promise.reject(new Error("No operation translates this case."))));
    }
  });
}
