import type { SearchEntry } from "./browser/search-index.ts";

/** A link to a page, by its path in the site. */
export interface Link {
  title: string;
  path: string;
}

/** A heading that can be linked to. */
export interface Heading {
  id: string;
  text: string;
  level: number;
}

/** A page of the site, before it is put in the layout. */
export interface Page extends Link {
  /** HTML. A URL that starts with a slash is from the site's root, and the layout makes it relative. */
  body: string;
  /** A sentence for search engines and link previews. */
  description?: string;
  /** The headings for the page's table of contents. */
  outline?: Heading[];
  /** Whether the page takes the whole window, with no sidebar. */
  isWide?: boolean;
  /** What the search can find on it. */
  entries?: SearchEntry[];
}

/** One of the site's main parts, as the navigation shows it. */
export interface Part extends Link {
  groups: LinkGroup[];
}

export interface LinkGroup {
  title: string;
  /** A link's children are shown only while the reader is on its page or one of theirs. */
  links: (Link & { children?: Link[] })[];
}

/** Files by their paths in the site. Each is made only when it is asked for. */
export type Files = Map<string, () => string | Uint8Array | Promise<string | Uint8Array>>;
