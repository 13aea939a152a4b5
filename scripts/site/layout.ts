// What every page has around its body: the header, the navigation, the table of contents and the search dialog.

import { posix } from "node:path";
import { escapeHtml } from "../../src/cli/page.ts";
import type { Link, LinkGroup, Page, Part } from "./page.ts";

const icon = (path: string): string =>
  `<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d="${path}"/></svg>`;

const SEARCH_ICON = icon("M17 11a6 6 0 1 1-12 0 6 6 0 0 1 12 0Zm-1.5 4.5L20 20");
const THEME_ICON = icon("M20 12a8 8 0 1 1-16 0 8 8 0 0 1 16 0ZM12 4v16m0-12h5m-5 4h8m-8 4h5");
const MENU_ICON = icon("M4 7h16M4 12h16M4 17h16");

// This runs before the first paint, so that a page never flashes in the other theme.
const THEME_SCRIPT = `try { document.documentElement.dataset.theme = localStorage["holm-site-theme"] ?? ""; } catch {}`;

/** A whole HTML document, in which every URL is relative. */
export function laidOut(page: Page, parts: Part[]): string {
  const title = page.path === "index.html" ? page.title : `${page.title} · holm`;
  const html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
${page.description ? `<meta name="description" content="${escapeHtml(page.description)}">` : ""}
<link rel="icon" href="/logo.svg">
<link rel="stylesheet" href="/site.css">
<script>${THEME_SCRIPT}</script>
<script type="module" src="/site.js"></script>
</head>
<body class="${page.isWide ? "wide" : "reading"}">
<a class="skip" href="#main-content">Skip to the content</a>
<header class="top">
<a class="brand" href="/index.html"><img src="/logo.svg" alt="" width="28" height="28">holm</a>
<nav aria-label="Parts">${parts.map((part) => anchor(part, isIn(part, page) && "true")).join("")}</nav>
<button class="open-search" type="button" aria-label="Search">${SEARCH_ICON}<span>Search</span><kbd>/</kbd></button>
<button class="theme" type="button" aria-label="Switch between light and dark">${THEME_ICON}</button>
<button class="menu" type="button" popovertarget="site-navigation" aria-label="Menu">${MENU_ICON}</button>
</header>
<div class="columns">
<nav id="site-navigation" class="sidebar" aria-label="Site" popover>${parts.map((part) => partLinks(part, page)).join("")}</nav>
<main id="main-content">${page.body}</main>
${tableOfContents(page)}
</div>
<footer>holm is under the <a href="/notices.txt">MIT licence</a>.</footer>
<dialog class="search" aria-label="Search">
<form method="dialog">${SEARCH_ICON}<input type="search" role="combobox" aria-expanded="true" aria-controls="search-results" aria-label="Search" placeholder="Search the guides and the API" autocomplete="off" autocapitalize="off" spellcheck="false"><button>Close</button></form>
<div id="search-results" role="listbox" aria-label="Results"></div><p role="status"></p>
</dialog>
</body>
</html>
`;
  const folder = posix.dirname(`/${page.path}`);
  return html.replace(/(?<=\s(?:href|src)=")\/(?!\/)[^"#]*/g, (path) => posix.relative(folder, path));
}

function isIn(part: Part, page: Page): boolean {
  return page.path.startsWith(`${posix.dirname(part.path)}/`);
}

function anchor({ title, path }: Link, current: "page" | "true" | false): string {
  return `<a href="/${path}"${current ? ` aria-current="${current}"` : ""}>${escapeHtml(title)}</a>`;
}

function partLinks(part: Part, page: Page): string {
  const groups = part.groups.map(({ title, links }) => `<p>${escapeHtml(title)}</p>${linkList(links, page)}`);
  const overview = linkList([{ title: "Overview", path: part.path }], page);
  return `<details${isIn(part, page) ? " open" : ""}><summary>${part.title}</summary>${overview}${groups.join("")}</details>`;
}

function linkList(links: LinkGroup["links"], page: Page): string {
  const items = links.map((link) => {
    const isOpen = [link, ...(link.children ?? [])].some(({ path }) => path === page.path);
    const children = isOpen && link.children ? linkList(link.children, page) : "";
    return `<li>${anchor(link, link.path === page.path && "page")}${children}</li>`;
  });
  return `<ul>${items.join("")}</ul>`;
}

function tableOfContents({ outline = [] }: Page): string {
  if (outline.length < 2) return "";
  const items = outline.map(
    ({ id, text, level }) => `<li class="level-${level}"><a href="#${escapeHtml(id)}">${escapeHtml(text)}</a></li>`,
  );
  return `<nav class="contents" aria-label="On this page"><p>On this page</p><ul>${items.join("")}</ul></nav>`;
}
