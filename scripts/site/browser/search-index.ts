import MiniSearch from "minisearch";

/** Something that a search can lead to: a section of a guide, an example, or a declaration or one of its members. */
export interface SearchEntry {
  kind: "guide" | "example" | "api";
  /** From the site's root. */
  url: string;
  title: string;
  /** The guide that a section is in, or the type that a member is of. */
  within?: string;
  prose: string;
  code?: string;
}

/** How many guides' headings come before a declaration with just the name that was asked for. */
const HEADINGS_FIRST = 3;

const WEIGHTS = { guide: 3, example: 1.5, api: 1 };

/** The lower-case words of some text. */
export function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** A word without its common English endings, so that "raycasts", "raycasting" and "raycast" are one. */
export function stemOf(word: string): string {
  // The guides are in British English, and the API's names are in American.
  const american = word.replace("colour", "color").replace("centre", "center").replace("grey", "gray");
  return american.replace(/(?<=...)(ing|ies|ed|[esy])+$/, "");
}

/** The terms that find a word: `castCone` is found by its whole name and by either half. */
function termsOf(word: string): string[] {
  const words = [word, ...word.split(/(?<=\p{Ll})(?=\p{Lu})/u)].map((each) => each.toLowerCase());
  return [...new Set([...words, ...words.map(stemOf)])];
}

export class SearchIndex {
  readonly #entries: SearchEntry[];
  readonly #index: MiniSearch;

  /** Where two guides' headings both match, the one that is earlier in `entries` comes first. */
  constructor(entries: SearchEntry[]) {
    this.#entries = entries;
    this.#index = new MiniSearch({
      fields: ["title", "within", "prose", "code"],
      tokenize: (text) => text.match(/[\p{L}\p{N}]+/gu) ?? [],
      processTerm: termsOf,
      searchOptions: {
        combineWith: "AND",
        prefix: (term) => term.length > 1,
        processTerm: (word) => stemOf(word.toLowerCase()),
        boost: { title: 6, within: 0.5, code: 0.3 },
        boostDocument: (id) => WEIGHTS[entries[id].kind],
      },
    });
    this.#index.addAll(entries.map((entry, id) => ({ id, ...entry })));
  }

  /**
   * The entries that have every word of a query. First come guides whose title has them all, then sections whose
   * heading does, then declarations of just that name, and then the rest by relevance. If there are none, it allows
   * for misspelling, and failing that gives those that have some of the words.
   */
  search(query: string): SearchEntry[] {
    let results = this.#index.search(query);
    if (results.length === 0) results = this.#index.search(query, { fuzzy: 0.25 });
    if (results.length === 0) results = this.#index.search(query, { combineWith: "OR", prefix: false });
    const found = new Set(results.map(({ id }) => this.#entries[id]));
    const words = wordsOf(query);
    // The sort is stable, so it only moves whole pages ahead of sections, and declarations ahead of members.
    const inOrder = this.#entries.filter((entry) => found.has(entry)).sort((a, b) => +!!a.within - +!!b.within);
    const headings = inOrder.filter(({ kind, title }) => {
      const stems = wordsOf(title).map(stemOf);
      return kind === "guide" && words.every((word) => stems.includes(stemOf(word)));
    });
    const name = words.join("");
    const named = inOrder.filter(
      ({ kind, title, within = "" }) =>
        kind === "api" && [title, within + title].some((each) => each.toLowerCase() === name),
    );
    return [...new Set([...headings.slice(0, HEADINGS_FIRST), ...named.slice(0, 5), ...headings, ...found])];
  }
}
