import { Example } from "../gallery/example.ts";
import { exampleFiles, galleryNavigation, galleryPages, galleryPathOf } from "../gallery/pages.ts";
import { bundledFiles, playPath } from "./bundle.ts";
import { Guides } from "./guides.ts";
import { firstGame, homePage } from "./home.ts";
import { laidOut } from "./layout.ts";
import { type Linker, targetOf } from "./markdown.ts";
import type { Files } from "./page.ts";
import { buildReference, type Reference } from "./reference/pages.ts";
import { statOf } from "./repository.ts";
import { Sources } from "./sources.ts";

const FIRST_GAME = "first-game";

/** A span of code that is the path of a source file, such as `src/engine/scene/system.ts`. */
const SOURCE_PATH = /^(src|kernel|test|bench|scripts|examples|template)(\/[\w-][\w.-]*)+$/;

/** The whole site: the home page, the guides, the gallery and the API reference. */
export class Site {
  readonly examples: Example[];
  readonly #reference: Reference;
  readonly #bundled: Files;

  /** Does the slow work, which is reading the API and bundling the games. */
  static async load(): Promise<Site> {
    const examples = await Example.all();
    const games = [
      { name: FIRST_GAME, title: "A first game", code: firstGame() },
      ...examples.map(({ name, title }) => ({
        name,
        title,
        code: `export { default } from "./examples/${name}/game.ts";`,
      })),
    ];
    return new Site(examples, await buildReference(), await bundledFiles(games));
  }

  private constructor(examples: Example[], reference: Reference, bundled: Files) {
    this.examples = examples;
    this.#reference = reference;
    this.#bundled = bundled;
  }

  /** Every file of the site. The guides and the examples' source are read afresh at each call. */
  files(): Files {
    const [guides, sources] = [new Guides(), new Sources()];
    const urlOf = (file: string): string =>
      `/${encodeURI(guides.pathOf(file) ?? galleryPathOf(file, this.examples) ?? sources.add(file))}`;
    const linkerFor = (file: string): Linker => ({
      link(href) {
        const target = targetOf(file, href);
        return target ? urlOf(target.path) + (target.anchor && `#${target.anchor}`) : href;
      },
      code: (text) => (SOURCE_PATH.test(text) && statOf(text)?.isFile() ? urlOf(text) : this.#reference.urlOf(text)),
    });
    const pages = [
      homePage(guides.navigation, this.examples, sources.add("docs/pictures/platformer.gif"), playPath(FIRST_GAME)),
      ...guides.pages(linkerFor),
      ...galleryPages(this.examples),
      ...this.#reference.pages,
      ...sources.pages.values(),
    ];
    const parts = [guides.navigation, galleryNavigation(this.examples), this.#reference.navigation];
    const files: Files = new Map([...this.#bundled, ...exampleFiles(this.examples), ...sources.copies]);
    for (const page of pages) files.set(page.path, () => laidOut(page, parts));
    return files.set("search.json", () => JSON.stringify(pages.flatMap(({ entries = [] }) => entries)));
  }
}
