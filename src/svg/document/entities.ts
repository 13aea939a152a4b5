import { pastLimit } from "../budget.ts";

const DECLARATION = /<!ENTITY\s+([^\s%"'<>]+)\s+(?:"([^"]*)"|'([^']*)')/g;
const REFERENCE = /&([^\s&;]+);/g;
const MAX_EXPANSION = 1 << 22;
const MAX_NESTING = 16;
const PREDEFINED = new Map(Object.entries({ lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" }));

/**
 * Returns a function that expands a reference such as `&ns_svg;` to the text that the file's doctype gives it, as
 * Illustrator's files need. It gives `undefined` for an entity that is undeclared, external or circular, or holds markup.
 */
export function entityResolver(xml: string, limitFactor: number): (reference: string) => string | undefined {
  const declared = new Map<string, string>();
  for (const [, name, double, single] of xml.matchAll(DECLARATION)) {
    if (!declared.has(name)) declared.set(name, double ?? single);
  }
  const limit = MAX_EXPANSION * limitFactor;
  let used = 0;

  const expand = (name: string, depth: number): string | undefined => {
    const value = declared.get(name);
    if (value === undefined || value.includes("<") || depth > MAX_NESTING) return undefined;
    used += value.length + 1;
    if (used > limit) throw pastLimit(`has entities that expand to more than ${limit} characters, at &${name};`);
    let [text, end] = ["", 0];
    for (const { 0: reference, 1: inner, index } of value.matchAll(REFERENCE)) {
      const part = PREDEFINED.get(inner) ?? characterOf(inner) ?? expand(inner, depth + 1);
      if (part === undefined) return undefined;
      text += value.slice(end, index) + part;
      end = index + reference.length;
    }
    return text + value.slice(end);
  };
  return (reference) => expand(reference.slice(1, -1), 1);
}

/** The character of a reference such as `#x20` or `#32`. */
function characterOf(name: string): string | undefined {
  const code = /^#(x[\da-fA-F]+|\d+)$/.test(name) ? Number(`0${name.slice(1)}`) : NaN;
  return code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}
