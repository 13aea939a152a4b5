/** For each object, the run of a motion that last claimed each of its properties. */
const owners = /* @__PURE__ */ new WeakMap<object, Map<string, object>>();

/** Takes a property over from any earlier motion. The result says whether no later motion has taken it in turn. */
export function claim(thing: object, name: string): () => boolean {
  const claims = owners.get(thing) ?? new Map<string, object>();
  const holds = (): boolean => claims.get(name) === holds;
  owners.set(thing, claims.set(name, holds));
  return holds;
}
