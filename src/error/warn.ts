/** Objects and the warnings that have been given about each, so that a mistake made in every tick is reported once. */
const reported = /* @__PURE__ */ new WeakMap<object, Set<string>>();

/**
 * Reports a bad value that holm works round instead of throwing, because programs that pass it already run. Each `topic`
 * is reported once for its `owner`. The message names the value, what is allowed, and what is done instead.
 */
export function warnOnce(owner: object, topic: string, message: string): void {
  const topics = reported.get(owner) ?? new Set<string>();
  if (!topics.has(topic)) console.warn(message);
  reported.set(owner, topics.add(topic));
}
