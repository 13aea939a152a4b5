import { XmlElement } from "@rgrove/parse-xml/dist/lib/XmlElement.js";
import { XmlText } from "@rgrove/parse-xml/dist/lib/XmlText.js";
import { warnOnce } from "../../error/warn.ts";
import { corruptPicture } from "../../picture/codecs/format.ts";
import { decodeText } from "../../text-file/decode-text.ts";
import { type Budget, MAX_DEPTH, nestsTooDeeply } from "../budget.ts";
import { SvgElement } from "./element.ts";
import { applyStyleSheets } from "./style-sheet.ts";
import { countOf, normalized, parseRoot } from "./xml.ts";

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";
/** This many attributes take about as much memory as an element. */
const ATTRIBUTES_PER_TAG = 8;
const ANIMATIONS = new Set(["animate", "animateColor", "animateMotion", "animateTransform", "set"]);

/** A parsed SVG file, without the elements that editors add in namespaces of their own. */
export class SvgDocument {
  readonly name: string | undefined;
  readonly budget: Budget;
  readonly root: SvgElement;
  /** Every element, in the file's order. */
  readonly elements: SvgElement[] = [];
  readonly byId = new Map<string, SvgElement>();
  readonly #text: string;
  readonly #warned = new Set<string>();

  /** @throws HolmError if the XML is damaged or is past a limit. */
  constructor(bytes: Uint8Array, name: string | undefined, budget: Budget) {
    this.name = name;
    this.budget = budget;
    budget.addBytes(bytes.length);
    this.#text = normalized(decodeText(bytes, name ?? "An SVG file"));
    const text = this.#text;
    budget.addTags(countOf(text, "<") - countOf(text, "</") + countOf(text, "=") / ATTRIBUTES_PER_TAG);
    const root = parseRoot(text, budget.factor);
    const [, prefix] = /^([^:]+:|)svg$/.exec(root?.name ?? "") ?? [];
    if (!root || prefix === undefined) throw corruptPicture("svg", `its root element is <${root?.name}>, not <svg>`);
    const prefixes = Object.entries(root.attributes).flatMap(([attribute, value]) =>
      value === SVG_NAMESPACE && /^xmlns\b/.test(attribute) ? [`${attribute}:`.slice("xmlns:".length)] : [],
    );
    this.root = this.#adopt(root, null, new Set([prefix, ...prefixes]), 1);
    applyStyleSheets(this.elements);
  }

  lineAt(offset: number): number {
    return countOf(this.#text.slice(0, offset), "\n") + 1;
  }

  /** Gives a warning about a topic once, however often the file is read. `problem` continues a sentence about the file. */
  warn(topic: string, problem: () => string): void {
    if (this.#warned.has(topic)) return;
    this.#warned.add(topic);
    const name = this.name ?? "An SVG file";
    warnOnce(SvgDocument, `${name} ${topic}`, `${name} ${problem()}`);
  }

  #adopt(xml: XmlElement, parent: SvgElement | null, prefixes: Set<string>, depth: number): SvgElement {
    const { attributes } = xml;
    // XLink's prefix is the file's choice, though it is nearly always "xlink".
    for (const name in attributes) if (name.endsWith(":href")) attributes.href ??= attributes[name];
    const element = new SvgElement(this, parent, xml.name.slice(prefixOf(xml).length), attributes, xml.start);
    if (depth > MAX_DEPTH) throw nestsTooDeeply(element);
    this.elements.push(element);
    if (attributes.id && !this.byId.has(attributes.id)) this.byId.set(attributes.id, element);
    if (element.name === "script") element.warn("a script", "It is never run.");
    if (ANIMATIONS.has(element.name)) element.warn("an animation", "The picture is drawn without it.");
    if (element.name === "foreignObject" || element.name === "metadata") return element;
    for (const node of xml.children) {
      if (node instanceof XmlText) element.content.push(node.text);
      else if (node instanceof XmlElement && prefixes.has(prefixOf(node))) {
        const child = this.#adopt(node, element, prefixes, depth + 1);
        element.children.push(child);
        element.content.push(child);
      }
    }
    return element;
  }
}

function prefixOf({ name }: XmlElement): string {
  return name.slice(0, name.indexOf(":") + 1);
}
