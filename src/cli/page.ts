import { tagsOf } from "./own-page.ts";

/** The names, in a site, of the game's first script and of the CSS that it imports. */
export const GAME_SCRIPT = "holm-game.js";
export const GAME_STYLES = "holm-game.css";

/** Text made safe to stand in HTML, between tags or in a quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

interface PageOptions {
  hasStyles: boolean;
  /** The user's own page, as `readOwnPage` gives it. */
  ownPage?: string | null;
  /** The addresses of the page's `<link>`s, by their `rel`. Each is left out if the user's page has its own. */
  links?: Record<string, string | null>;
  /** Scripts that the game's script imports, for the browser to fetch without waiting for it. */
  preloads?: string[];
  /** HTML to put before the game's script. */
  head?: string;
}

const PLAIN_PAGE = `<!doctype html>
<html lang="en">
<head>
<style>html { background: #000; color: #fff }</style>
</head>
<body><noscript>This game needs JavaScript.</noscript></body>
</html>
`;

// It comes before all of the page's own scripts. The game is wrapped in an array, since it is itself a promise.
const READY_SCRIPT = `<script>{
const started = new Promise((resolve) => (window.holmStarted = (game) => resolve([game])));
window.holmReady = (callback) => void started.then(([game]) => callback(game));
}</script>
`;

/** All that can come before the contents of a page's head. Each part is optional in HTML. */
const PROLOGUE =
  /^(?:\s*(?:<!--.*?-->|<\?.*?>|<!doctype[^>]*>|<(?:html|head)(?=[\s>])(?:"[^"]*"|'[^']*'|[^'">])*>))*/is;

/** The page that a game plays in. holm's tags go at the start of its head, so that the page's own styles win. */
export function gamePage(title: string, options: PageOptions): string {
  const { hasStyles, ownPage = null, links = {}, preloads = [], head = "" } = options;
  const page = ownPage ?? PLAIN_PAGE;
  const tags = tagsOf(page);
  const lacks = (tag: string, attribute: string, word: string): boolean =>
    !tags.some(
      ({ name, attributes }) => name === tag && attributes.get(attribute)?.toLowerCase().split(/\s+/).includes(word),
    );
  const link = (rel: string, href: string): string => `<link rel="${rel}" href="${escapeHtml(href)}">`;
  const added = [
    '<meta charset="utf-8">',
    lacks("meta", "name", "viewport") &&
      '<meta name="viewport" content="width=device-width, initial-scale=1, viewport-fit=cover">',
    !tags.some(({ name }) => name === "title") && `<title>${escapeHtml(title)}</title>`,
    // Without an icon, a browser asks the server for /favicon.ico.
    ...Object.entries({ ...links, icon: links.icon ?? "data:," }).map(
      ([rel, href]) => href && lacks("link", "rel", rel) && link(rel, href),
    ),
    ...preloads.map((name) => link("modulepreload", name)),
    hasStyles && link("stylesheet", GAME_STYLES),
    `${ownPage === null ? "" : READY_SCRIPT}${head}<script type="module" src="${GAME_SCRIPT}"></script>`,
  ];
  return page.replace(PROLOGUE, (prologue) => `${prologue}\n${added.filter(Boolean).join("\n")}`);
}
