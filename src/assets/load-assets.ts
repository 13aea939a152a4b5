import { HolmError, messageOf } from "../error/holm-error.ts";
import { unknownName } from "../error/unknown-name.ts";
import type { Asset, AssetSource } from "./asset.ts";
import { AssetFile, type PathRules, type ReadFile, resolvePath } from "./asset-file.ts";
import { loadByExtension } from "./loaders.ts";

/** Called as each asset arrives, with the share of them that has. */
export type OnLoad = (share: number, name: string, asset: unknown) => void;

interface LoadOptions extends Omit<PathRules, "root"> {
  /** Which assets to load. The default is all of them. */
  names?: readonly string[];
  onLoad?: OnLoad;
}

/** Loads a game's assets in parallel. If any fail, one error lists them all. */
export async function loadAssets(
  sources: Readonly<Record<string, AssetSource>>,
  root: string | URL,
  read: ReadFile,
  { names = Object.keys(sources), onLoad, ...rules }: LoadOptions = {},
): Promise<Record<string, unknown>> {
  const loaded: Record<string, unknown> = Object.create(throwingPrototype(Object.keys(sources)));
  let done = 0;
  const outcomes = await Promise.allSettled(
    names.map(async (name) => {
      const { path, load } = assetOf(sources[name]);
      const source = { read, rules: { ...rules, root }, kept: new Map() };
      const thing = await load(new AssetFile(resolvePath(path, root), source));
      onLoad?.(++done / names.length, name, thing);
      return thing;
    }),
  );
  const failures: [name: string, reason: unknown][] = [];
  // Assets are added in the order listed, not the order of arrival, so that iterating over them is deterministic.
  for (const [i, outcome] of outcomes.entries()) {
    if (outcome.status === "fulfilled") loaded[names[i]] = outcome.value;
    else failures.push([names[i], outcome.reason]);
  }
  if (failures.length === 0) return loaded;
  const lines = failures.map(([name, reason]) => `Asset "${name}": ${messageOf(reason)}`);
  const [[, cause]] = failures;
  if (failures.length > 1) throw new HolmError("bad-assets", `${lines.length} assets failed.\n${lines.join("\n")}`);
  throw new HolmError(cause instanceof HolmError ? cause.code : "bad-asset", lines[0], { cause });
}

/** The path and the loader of an entry of `assets`. */
export function assetOf(source: AssetSource): Asset<unknown> {
  const { path, load }: Partial<Asset<unknown>> =
    typeof source === "string" || source instanceof URL ? { path: source, load: loadByExtension } : Object(source);
  if (!path || !load) throw new HolmError("bad-asset", "Give a path, a URL or an object with path and load.");
  return { path, load };
}

/**
 * Returns the prototype of the assets object. It throws for an unknown name, so that a misspelling in plain JavaScript
 * is an error rather than `undefined`.
 */
function throwingPrototype(names: string[]): object {
  return new Proxy(
    {},
    {
      get(plain, name, receiver) {
        // Promises, JSON and test runners look for these on any object.
        const probed =
          typeof name === "symbol" ||
          name in plain ||
          /^(then|toJSON|asymmetricMatch|nodeType|tagName|hasAttribute|[$@].*)$/.test(name);
        if (probed) return Reflect.get(plain, name, receiver);
        throw unknownName("asset", name, names);
      },
    },
  );
}
