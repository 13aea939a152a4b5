import { type SearchEntry, SearchIndex, stemOf, wordsOf } from "./search-index.ts";

const MAX_RESULTS = 30;
/** How many characters of an excerpt come before its first match. */
const LEAD_IN = 40;
const KIND_NAMES = { guide: "Guide", example: "Example", api: "API" };

/** Makes the search dialog work. `root` is the URL of the site, whose index is fetched when the dialog first opens. */
export function startSearch(dialog: HTMLDialogElement, opener: Element, root: URL): void {
  const input = dialog.getElementsByTagName("input")[0];
  const [list, status] = dialog.querySelectorAll("[role=listbox], [role=status]");
  let index: SearchIndex | undefined;
  let selected = 0;

  function select(place: number): void {
    selected = (place + list.children.length) % list.children.length;
    for (const [i, option] of [...list.children].entries()) option.ariaSelected = `${i === selected}`;
    list.children[selected]?.scrollIntoView({ block: "nearest" });
    input.setAttribute("aria-activedescendant", list.children[selected]?.id ?? "");
  }

  function show(): void {
    if (!index) return;
    const query = input.value.trim();
    const found = index.search(query).slice(0, MAX_RESULTS);
    list.replaceChildren(...found.map((entry, i) => resultLink(entry, query, root, `search-result-${i}`)));
    if (found.length > 0) status.textContent = "";
    else status.textContent = query ? `Nothing matches “${query}”.` : "Type a task or a name, such as jump or Sprite.";
    select(0);
  }

  async function open(): Promise<void> {
    dialog.showModal();
    input.select();
    if (index) return;
    status.textContent = "Loading…";
    try {
      index = new SearchIndex(await (await fetch(new URL("search.json", root))).json());
      show();
    } catch {
      status.textContent = "The search index did not load. Close this and try again.";
    }
  }

  opener.addEventListener("click", open);
  addEventListener("keydown", (event) => {
    if (dialog.open || !(event.key === "/" || (event.key === "k" && (event.ctrlKey || event.metaKey)))) return;
    event.preventDefault();
    open();
  });
  input.addEventListener("input", show);
  input.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    if (event.key === "ArrowDown") select(selected + 1);
    else if (event.key === "ArrowUp") select(selected - 1);
    else if (event.key === "Enter") list.getElementsByTagName("a")[selected]?.click();
    else if (event.key === "Escape") dialog.close();
    else return;
    event.preventDefault();
  });
  // A click on the backdrop has the dialog as its target. A result may be on this same page, which does not reload.
  dialog.addEventListener("click", ({ target }) => {
    if (target === dialog || (target instanceof Element && target.closest("a"))) dialog.close();
  });
}

function element(tag: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function resultLink(
  { kind, url, title, within, prose, code }: SearchEntry,
  query: string,
  root: URL,
  id: string,
): Node {
  const terms = wordsOf(query).flatMap((word) => [word, stemOf(word)]);
  // The words are only letters and digits, so they need no escaping.
  const matches = new RegExp(`((?<!\\p{L})(?:${terms.join("|")})\\p{L}*)`, "iu");
  const marked = (text: string): (Node | string)[] =>
    text.split(matches).map((piece, i) => (i % 2 ? element("mark", piece) : piece));
  const text = code && !matches.test(title + prose) && matches.test(code) ? code : prose;
  const start = matches.test(title) ? 0 : text.lastIndexOf(" ", text.search(matches) - LEAD_IN) + 1;
  const owner = within ? [element("span", within + (kind === "api" ? "." : " › "))] : [];
  const link = element(
    "a",
    element("b", ...owner, ...marked(title)),
    element("small", KIND_NAMES[kind]),
    element("p", start > 0 ? "… " : "", ...marked(text.slice(start, start + 240))),
  );
  return Object.assign(link, { id, role: "option", className: `result-${kind}`, href: new URL(url, root).href });
}
