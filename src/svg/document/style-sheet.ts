// The CSS cascade: puts each element's attributes, matching rules and `style` attribute in order of strength.

import { isProperty } from "../tree/style.ts";
import type { Declaration, SvgElement } from "./element.ts";
import { classesOf, matches, parseSelector, type Selector } from "./selector.ts";

const WORK_PER_DECLARATION = 64;
const IMPORTANT = /!\s*important$/i;

interface Block {
  readonly normal: Declaration[];
  readonly important: Declaration[];
}

interface Rule extends Block {
  readonly selector: Selector;
  readonly order: number;
}

/** Sets the `declarations` of all the elements of a document. */
export function applyStyleSheets(elements: readonly SvgElement[]): void {
  // Illustrator writes a class for each style, so an element looks only at the rules that name something that it has.
  const byKey = new Map<string, Rule[]>();
  let order = 0;
  for (const sheet of elements.filter(({ name }) => name === "style")) {
    for (const [selector, block] of rulesOf(sheet)) {
      sheet.document.budget.addTags(1);
      const rules = byKey.get(selector.key) ?? [];
      rules.push({ ...block, selector, order: order++ });
      byKey.set(selector.key, rules);
    }
  }
  for (const element of elements) {
    const { name, attributes, document } = element;
    const keys = order > 0 ? ["*", name, `#${attributes.id}`, ...classesOf(element).map((each) => `.${each}`)] : [];
    const blocks: Block[] = [...new Set(keys)]
      .flatMap((key) => byKey.get(key) ?? [])
      .filter(({ selector }) => matches(selector, element))
      .sort((a, b) => a.selector.specificity - b.selector.specificity || a.order - b.order);
    if (attributes.style) blocks.push(parseBlock(withoutComments(attributes.style)));
    const declarations: Declaration[] = [];
    for (const property in attributes)
      if (isProperty(property)) declarations.push([property, attributes[property].trim()]);
    for (const list of [...blocks.map(({ normal }) => normal), ...blocks.map(({ important }) => important)]) {
      document.budget.spend(WORK_PER_DECLARATION * list.length, element);
      for (const declaration of list) declarations.push(declaration);
    }
    element.declarations = declarations;
  }
}

function* rulesOf(sheet: SvgElement): Generator<[Selector, Block]> {
  const css = withoutComments(sheet.content.filter((part) => typeof part === "string").join(""));
  let [start, opening, depth] = [0, 0, 0];
  for (const { 0: sign, index } of css.matchAll(/[{};]|"[^"\n]*"?|'[^'\n]*'?/g)) {
    if (sign === "{" && depth++ === 0) opening = index;
    const endsBlock = sign === "}" && depth > 0 && --depth === 0;
    if (!endsBlock && !(sign === ";" && depth === 0)) continue;
    const prelude = css.slice(start, endsBlock ? opening : index).trim();
    start = index + 1;
    if (prelude.startsWith("@")) sheet.warn("a CSS at-rule, such as @import, @font-face or @media", "It is ignored.");
    else if (endsBlock) {
      const block = parseBlock(css.slice(opening + 1, index));
      for (const [text] of prelude.matchAll(/[^,]+/g)) {
        const selector = parseSelector(text.trim());
        if (selector) yield [selector, block];
        else
          sheet.warn(
            "a CSS selector that holm does not support",
            `The rule for "${text.trim().slice(0, 40)}" is ignored.`,
          );
      }
    }
  }
}

function withoutComments(css: string): string {
  return css.replace(/\/\*.*?(?:\*\/|$)/gs, " ");
}

function parseBlock(css: string): Block {
  const block: Block = { normal: [], important: [] };
  for (const [text] of css.matchAll(/[^;]+/g)) {
    const colon = text.indexOf(":");
    const property = text.slice(0, Math.max(colon, 0)).trim().toLowerCase();
    if (!isProperty(property)) continue;
    const value = text.slice(colon + 1).trim();
    (IMPORTANT.test(value) ? block.important : block.normal).push([property, value.replace(IMPORTANT, "").trim()]);
  }
  return block;
}
