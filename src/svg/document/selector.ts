// The CSS selectors that editors write: types, classes, ids and attributes, joined as descendants or children.

import type { SvgElement } from "./element.ts";

const TOKEN =
  /\s*(>)\s*|(\s+)|\*|([.#]?)([-\w\u0080-\uffff]+)|\[([-\w]+)(?:=["']?([^\]"']*)["']?)?\]|:(root|first-child)/y;
const MAX_LENGTH = 1024;
const WORK_PER_TEST = 32;

type Test = (element: SvgElement) => boolean;

/** The tests that one element must pass, and how it is related to the element that passes those before it. */
interface Compound {
  readonly tests: Test[];
  readonly isChild: boolean;
}

export interface Selector {
  readonly compounds: readonly Compound[];
  readonly specificity: number;
  /** Something that a matching element must have: `#id`, `.class`, a type, or else `*`. */
  readonly key: string;
}

export function classesOf(element: SvgElement): string[] {
  return element.attribute("class")?.trim().split(/\s+/) ?? [];
}

/** Returns `null` for a selector that is not valid or not supported. */
export function parseSelector(text: string): Selector | null {
  if (text === "" || text.length > MAX_LENGTH) return null;
  const compounds: Compound[] = [{ tests: [], isChild: false }];
  let [specificity, key] = [0, "*"];
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < text.length; ) {
    const token = TOKEN.exec(text);
    if (!token) return null;
    const [whole, child, space, sign, word, attribute, value, pseudoClass] = token;
    const { tests } = compounds[compounds.length - 1];
    if (child || space) {
      compounds.push({ tests: [], isChild: Boolean(child) });
      key = "*";
    } else if (word) {
      if (sign === ".") tests.push((element) => classesOf(element).includes(word));
      else tests.push((element) => (sign ? element.attributes.id : element.name) === word);
      key = whole;
    } else if (attribute) {
      tests.push(({ attributes }) => (value === undefined ? attribute in attributes : attributes[attribute] === value));
    } else if (pseudoClass === "root") tests.push(({ parent }) => !parent);
    else if (pseudoClass) tests.push((element) => (element.parent?.children[0] ?? element) === element);
    if (word || attribute || pseudoClass) specificity += sign === "#" ? 1 << 20 : sign === "" ? 1 : 1 << 10;
  }
  return { compounds, specificity, key };
}

export function matches(selector: Selector, element: SvgElement, index = selector.compounds.length - 1): boolean {
  const { tests, isChild } = selector.compounds[index];
  element.document.budget.spend(WORK_PER_TEST * (tests.length + 1), element);
  if (!tests.every((test) => test(element))) return false;
  if (index === 0) return true;
  for (let above = element.parent; above; above = isChild ? null : above.parent) {
    if (matches(selector, above, index - 1)) return true;
  }
  return false;
}
