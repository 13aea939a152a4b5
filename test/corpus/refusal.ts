import assert from "node:assert/strict";
import type { Check } from "../checks.ts";

/**
 * The check of a file that holm refuses on purpose. It passes only if `load` fails with a `HolmError` whose message names
 * `format`. The file's name is taken out of the message first, so that an extension does not count.
 */
export function refusal(file: string, format: string, load: () => unknown): Check {
  return {
    name: file,
    refusedAs: format,
    run: () =>
      assert.rejects(
        async () => load(),
        ({ name, message }: Error) => {
          assert.equal(name, "HolmError", message);
          assert.ok(message.replaceAll(file, "").includes(format), `the refusal does not name ${format}: ${message}`);
          return true;
        },
        "it loads, but is listed as refused",
      ),
  };
}
