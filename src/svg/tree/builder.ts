// Walks a document, and builds its render tree.

import { Matrix } from "../../geometry/matrix.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { Picture } from "../../picture/picture.ts";
import type { SvgDocument } from "../document/document.ts";
import type { SvgElement } from "../document/element.ts";
import type { Resources } from "../resources.ts";
import { withEffects } from "./effects.ts";
import { pathOf, SHAPES } from "./geometry.ts";
import { cropped, groupOf, type Node } from "./nodes.ts";
import { shapeNode } from "./shape.ts";
import { computeStyle, INITIAL_STYLE, type Style } from "./style.ts";
import { textNode } from "./text.ts";
import { translation } from "./values.ts";
import { type Context, fitMatrix, hasArea, lengthOf, ownSize, rectOf, viewBoxOf } from "./viewport.ts";

/** The elements that draw something where they stand. Any other is a definition, or is not for drawing. */
const DRAWN = new Set([...SHAPES, "g", "a", "switch", "svg", "use", "image", "text"]);

export class TreeBuilder {
  readonly resources: Resources;
  readonly #document: SvgDocument;
  readonly #styles = new Map<SvgElement, Style>();
  readonly #definitions = new Map<SvgElement, { viewport: Vec; content: Node | null }>();
  /** The elements that are being built, which nothing inside them may refer to. */
  readonly #active = new Set<SvgElement>();

  constructor(document: SvgDocument, resources: Resources) {
    this.#document = document;
    this.resources = resources;
  }

  /** The whole drawing, from the origin to `size`. */
  root(size: Vec): Node | null {
    const { root } = this.#document;
    const context = { style: this.styleOf(root), viewport: size };
    if (context.style.display === "none") return null;
    const content = this.referenced(root, () => this.#fitted(root, new Rect(0, 0, size.x, size.y), context));
    return withEffects(this, root, content, context);
  }

  /** An element's style where it stands in the file, which is how a definition inherits. */
  styleOf(element: SvgElement): Style {
    const { parent } = element;
    const style = this.#styles.get(element) ?? computeStyle(element, parent ? this.styleOf(parent) : INITIAL_STYLE);
    this.#styles.set(element, style);
    return style;
  }

  /** The children of a pattern, a mask or a clip path, which are built once for all that use them. */
  definition(element: SvgElement, viewport: Vec): Node | null {
    const known = this.#definitions.get(element);
    if (known?.viewport.equals(viewport, 0)) return known.content;
    return this.referenced(element, () => {
      const context = { style: this.styleOf(element), viewport, isClip: element.name === "clipPath" };
      const content = this.children(element, context);
      this.#definitions.set(element, { viewport, content });
      return content;
    });
  }

  /** Builds something from an element, unless that would be circular. */
  referenced(element: SvgElement, build: () => Node | null): Node | null {
    if (this.#active.has(element)) {
      element.warn("an element that refers to itself", "The inner copy is left out.");
      return null;
    }
    this.#active.add(element);
    const node = this.#document.budget.nested(element, build);
    this.#active.delete(element);
    return node;
  }

  children(element: SvgElement, context: Context): Node | null {
    return groupOf(
      element,
      element.children.map((child) => this.#node(child, context)),
    );
  }

  /** `use` is the element that this one is a copy for. */
  #node(element: SvgElement, outer: Context, use?: SvgElement): Node | null {
    const { name } = element;
    this.#document.budget.addElement(element);
    if (name === "foreignObject" || name === "flowRoot") {
      element.warn("HTML or flowed text", "It is left out. Convert it to plain text or to outlines.");
    }
    if (!(DRAWN.has(name) || (use && name === "symbol")) || !passesConditions(element)) return null;
    const context = { ...outer, style: computeStyle(element, outer.style) };
    if (context.style.display === "none" && name !== "symbol") return null;
    return this.referenced(element, () => withEffects(this, element, this.#content(element, context, use), context));
  }

  #content(element: SvgElement, context: Context, use?: SvgElement): Node | null {
    if (SHAPES.has(element.name)) return shapeNode(this, element, pathOf(element, context), context);
    switch (element.name) {
      case "text":
        return textNode(this, element, context);
      case "image":
        return context.isClip ? null : this.#image(element, context);
      case "use": {
        const target = element.target(element.attribute("href")?.trim());
        return target && this.#node(target, { ...context, host: context.style }, element);
      }
      case "svg":
      case "symbol": {
        const sizeOf = (name: string): string | undefined => (/^[xy]$/.test(name) ? undefined : use?.attribute(name));
        const area = rectOf({ attribute: (name) => sizeOf(name) ?? element.attribute(name) }, context, "0", "100%");
        const content = hasArea(area) ? this.#fitted(element, area, context) : null;
        return /visible|auto/.test(context.style.overflow) ? content : cropped(content, area);
      }
      case "switch": {
        this.#document.budget.spend(32 * element.children.length, element);
        const chosen = element.children.find((child) => DRAWN.has(child.name) && passesConditions(child));
        return chosen ? this.#node(chosen, context) : null;
      }
      default:
        return this.children(element, context);
    }
  }

  /** The children of an element that has a viewport of its own. */
  #fitted(element: SvgElement, area: Rect, context: Context): Node | null {
    const viewBox = viewBoxOf(element);
    const content = this.children(element, { ...context, viewport: (viewBox ?? area).size });
    return groupOf(element, [content], viewBox ? fitMatrix(element, viewBox, area) : translation(area.x, area.y));
  }

  #image(element: SvgElement, context: Context): Node | null {
    const image = this.resources.images.get(element);
    const { style } = context;
    if (!image || style.visibility !== "visible") return null;
    const size = image instanceof Picture ? new Vec(image.width, image.height) : ownSize(image.document.root);
    const own = new Rect(0, 0, size.x, size.y);
    const [width, height] = ["width", "height"].map((name) => lengthOf(element, name, context, "auto"));
    const scale = [width / size.x, height / size.y, 1].find(Number.isFinite) ?? 1;
    const [x, y] = [lengthOf(element, "x", context), lengthOf(element, "y", context)];
    const area = new Rect(
      x,
      y,
      Number.isNaN(width) ? scale * size.x : width,
      Number.isNaN(height) ? scale * size.y : height,
    );
    if (!hasArea(area)) return null;
    const isSmooth = !/pixelated|crisp-edges|optimizespeed/.test(style["image-rendering"]);
    const content: Node | null =
      image instanceof Picture
        ? { kind: "raster", at: element, box: own, reach: own, picture: image, isSmooth }
        : groupOf(element, [new TreeBuilder(image.document, image.resources).root(size)], Matrix.identity, {
            crop: own,
          });
    const fitted = groupOf(element, [content], fitMatrix(element, own, area));
    const node = element.attribute("preserveAspectRatio")?.includes("slice") ? cropped(fitted, area) : fitted;
    return node && { ...node, box: area };
  }
}

/** holm has no extensions, and its language is always English, so that a picture is the same for every player. */
function passesConditions(element: SvgElement): boolean {
  return !element.attributes.requiredExtensions && /(^|[\s,])en\b/.test(element.attribute("systemLanguage") ?? "en");
}
