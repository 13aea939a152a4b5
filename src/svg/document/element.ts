import type { Place } from "../budget.ts";
import type { SvgDocument } from "./document.ts";

export type Declaration = readonly [property: string, value: string];

/** An element in SVG's namespace. */
export class SvgElement implements Place {
  readonly document: SvgDocument;
  readonly parent: SvgElement | null;
  /** Its name, without any prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: SvgElement[] = [];
  /** Its children and its text, in order. */
  readonly content: (SvgElement | string)[] = [];
  /** Its attributes, and the CSS that applies to it, with the weakest first. */
  declarations: readonly Declaration[] = [];
  readonly #offset: number;

  constructor(
    document: SvgDocument,
    parent: SvgElement | null,
    name: string,
    attributes: Record<string, string>,
    offset: number,
  ) {
    this.document = document;
    this.parent = parent;
    this.name = name;
    this.attributes = attributes;
    this.#offset = offset;
  }

  get place(): string {
    return `<${this.name}> on line ${this.document.lineAt(this.#offset)}`;
  }

  /** Returns an attribute. Its length counts as work, since every copy of the element parses it again. */
  attribute(name: string): string | undefined {
    const value: string | undefined = this.attributes[name];
    if (value) this.document.budget.spend(32 * value.length, this);
    return value;
  }

  /** Returns the element that a URL such as `#id` names. One in another file is never read. */
  target(url: string | null | undefined): SvgElement | null {
    if (!url) return null;
    if (url.startsWith("#")) return this.document.byId.get(url.slice(1)) ?? null;
    this.warn("a reference to another file", "It is ignored. Copy what it refers to into this file.");
    return null;
  }

  /** Warns, once for the file, that it has a feature which holm does not draw as a browser would. */
  warn(feature: string, instead: string): void {
    this.document.warn(feature, () => `has ${feature} (${this.place}). ${instead}`);
  }
}
