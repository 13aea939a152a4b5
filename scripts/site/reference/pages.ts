// The API reference: a page for each declaration, each topic and each entry point, and an overview.

import { relative, sep } from "node:path";
import { type DeclarationReflection, DefaultTheme, PageEvent, type Reflection, ReflectionKind } from "typedoc";
import { escapeHtml } from "../../../src/cli/page.ts";
import type { SearchEntry } from "../browser/search-index.ts";
import { codeBlock } from "../highlight.ts";
import { firstSentence, permalink, renderMarkdown } from "../markdown.ts";
import type { Link, Page, Part } from "../page.ts";
import { inRepository } from "../repository.ts";
import { type Export, type Model, readModel } from "./model.ts";
import { ReferenceContext, ReferenceRouter, summaryOf } from "./theme.ts";
import { TOPICS, type Topic, topicOf } from "./topics.ts";

export interface Reference {
  pages: Page[];
  navigation: Part;
  /** The URL of the page about what a span of code names, such as `Sprite` or `scene.add`, if it surely names that. */
  urlOf(code: string): string | undefined;
}

/** A declaration that has a page. */
interface Item extends Link {
  declaration: DeclarationReflection;
  topic: Topic;
  exported: Export | undefined;
}

const KINDS: [title: string, kind: ReflectionKind][] = [
  ["Classes", ReflectionKind.Class],
  ["Functions", ReflectionKind.Function],
  ["Constants", ReflectionKind.Variable],
  ["Types", ReflectionKind.Interface | ReflectionKind.TypeAlias],
];

const topicLink = ({ title, name }: Topic): Link => ({ title, path: `api/${name}.html` });
const entryLink = (title: string): Link => ({ title, path: `api/${title.replaceAll("/", "-")}.html` });
const plainSummary = (reflection: Reflection): string => summaryOf(reflection).replaceAll("`", "");

export async function buildReference(): Promise<Reference> {
  const model = await readModel();
  const router = new ReferenceRouter(model.app);
  model.app.renderer.router = router;
  const items = itemsOf(model, router);
  const exported = items.filter((item) => item.exported);
  const urls = urlsByName(exported, router);
  const urlOf = (code: string): string | undefined => urls.get(code.replace(/^new |\(.*\)$/g, ""));
  const theme = new DefaultTheme(model.app.renderer);
  const rendered = items.map((item) => {
    const context = new ReferenceContext(router, theme, new PageEvent(item.declaration), model.app.options);
    context.urlOfCode = (code) => (urlOf(code) === `/${item.path}` ? undefined : urlOf(code));
    return declarationPage(item, context);
  });
  const inTopic = (topic: Topic): Item[] => exported.filter((item) => item.topic === topic);
  const inEntryPoint = (name: string): Item[] => exported.filter((item) => item.exported?.from.includes(name));
  const pages = [
    overviewPage(model.entryPoints, inTopic, inEntryPoint),
    ...TOPICS.map((topic) => listPage(topicLink(topic), "Topic", inTopic(topic))),
    ...model.entryPoints.map((name) => listPage(entryLink(name), "Entry point", inEntryPoint(name))),
    ...reachable(rendered, new Set(exported.map(({ path }) => path))),
  ];
  const groups = [...new Set(TOPICS.map(({ group }) => group))].map((title) => ({
    title,
    links: TOPICS.filter(({ group }) => group === title).map((each) => ({
      ...topicLink(each),
      children: inTopic(each),
    })),
  }));
  const entryGroup = { title: "Entry points", links: model.entryPoints.map(entryLink) };
  return { pages, urlOf, navigation: { title: "API", path: pages[0].path, groups: [...groups, entryGroup] } };
}

/** Every declaration, sorted by kind and then by name. */
function itemsOf({ project, exports }: Model, router: ReferenceRouter): Item[] {
  const all = router.buildPages(project).flatMap(({ model, url }) => {
    if (!("isDeclaration" in model) || !model.isDeclaration() || model.kindOf(ReflectionKind.Module)) return [];
    const file = relative(inRepository("dist"), project.getSymbolIdFromReflection(model)?.fileName ?? "");
    const topic = topicOf(file.replaceAll(sep, "/"));
    return { title: model.name, path: url, declaration: model, topic, exported: exports.get(model) };
  });
  all.sort((a, b) => a.title.localeCompare(b.title, "en"));
  return KINDS.flatMap(([, kind]) => all.filter(({ declaration }) => declaration.kindOf(kind)));
}

/** Leaves out the page of a type that is not exported, unless a page that is kept links to it. */
function reachable(pages: Page[], kept: Set<string>): Page[] {
  const byPath = new Map(pages.map((page) => [page.path, page]));
  for (const path of kept) {
    for (const [, href] of byPath.get(path)?.body.matchAll(/ href="([^"#]+)/g) ?? []) {
      kept.add(new URL(href, `file:///${path}`).pathname.slice(1));
    }
  }
  return pages.filter(({ path }) => kept.has(path));
}

/** A lower-case word such as `line` or `run` is as often a variable or an option, so it is not linked on its own. */
function urlsByName(items: Item[], router: ReferenceRouter): Map<string, string> {
  const urls = new Map<string, string>();
  for (const { title, path, declaration } of items) {
    if (/[A-Z]/.test(title)) urls.set(title, `/${path}`);
    for (const member of declaration.children ?? []) {
      const owners = member.flags.isStatic ? [title] : [title, title[0].toLowerCase() + title.slice(1)];
      for (const owner of owners) urls.set(`${owner}.${member.name}`, `/${router.getFullUrl(member)}`);
    }
  }
  return urls;
}

function declarationPage(item: Item, context: ReferenceContext): Page {
  const { title, path, declaration, topic, exported } = item;
  const kind = ReflectionKind.singularString(declaration.kind).toLowerCase().replace("variable", "constant");
  const body = `<div class="api"><p class="eyebrow"><a href="/${topicLink(topic).path}">${topic.title}</a></p>
<h1>${title} <small>${kind}</small></h1>${howToImport(item)}${context.body(declaration)}</div>`;
  const members = (declaration.children ?? []).filter(
    (member) => !member.kindOf(ReflectionKind.Constructor) && !(member.inheritedFrom && !exported),
  );
  const entries: SearchEntry[] = [
    { kind: "api", url: path, title, prose: plainSummary(declaration) },
    ...members.map((member) => ({
      kind: "api" as const,
      url: context.router.getFullUrl(member),
      title: member.name,
      within: title,
      prose: plainSummary(member),
    })),
  ];
  const description = firstSentence(entries[0].prose);
  return { path, title, description, body, outline: context.outline, entries: exported ? entries : [] };
}

function howToImport({ title, exported }: Item): string {
  if (!exported)
    return '<p class="note">This cannot be imported. It is here because exported types are built on it.</p>';
  const [first, ...others] = exported.from;
  const also = others.length > 0 ? ` // or ${others.map((name) => `"${name}"`).join(", ")}` : "";
  return codeBlock(`import ${exported.isType ? "type " : ""}{ ${title} } from "${first}";${also}`, "ts");
}

/** A page that lists some declarations by kind, each with the first sentence of its comment. */
function listPage({ title, path }: Link, eyebrow: string, items: Item[]): Page {
  const sections = KINDS.map(([text, kind]) => ({
    id: text.toLowerCase(),
    text,
    level: 2,
    members: items.filter(({ declaration }) => declaration.kindOf(kind)),
  })).filter(({ members }) => members.length > 0);
  const row = ({ title, path, declaration }: Item): string => {
    const summary = renderMarkdown(firstSentence(summaryOf(declaration)), { link: String, code: () => undefined });
    return `<dt><a href="/${path}">${title}</a></dt><dd>${summary}</dd>`;
  };
  const lists = sections.map(
    ({ id, text, members }) =>
      `<h2 id="${id}">${text}${permalink(id)}</h2><dl class="names">${members.map(row).join("")}</dl>`,
  );
  const body = `<p class="eyebrow">${eyebrow}</p><h1>${escapeHtml(title)}</h1>${lists.join("")}`;
  return { title, path, body, outline: sections };
}

function overviewPage(
  entryPoints: string[],
  inTopic: (topic: Topic) => Item[],
  inEntry: (name: string) => Item[],
): Page {
  const tile = ({ title, path }: Link, items: Item[]): string => {
    const names = items.slice(0, 5).map(({ title }) => title);
    const more = items.length > names.length ? ` and ${items.length - names.length} more` : "";
    return `<a class="tile" href="/${path}"><b>${title}</b><span>${names.join(", ")}${more}</span></a>`;
  };
  const tiles = new Map<string, string>();
  for (const topic of TOPICS) {
    tiles.set(topic.group, (tiles.get(topic.group) ?? "") + tile(topicLink(topic), inTopic(topic)));
  }
  tiles.set("Entry points", entryPoints.map((name) => tile(entryLink(name), inEntry(name))).join(""));
  const outline = [...tiles.keys()].map((text) => ({ id: text.toLowerCase().replace(" ", "-"), text, level: 2 }));
  const lead = "Everything that holm exports, by topic. An editor shows the same comments in its tooltips.";
  const groups = outline.map(
    ({ id, text }) => `<h2 id="${id}">${text}</h2><div class="tiles">${tiles.get(text)}</div>`,
  );
  const body = `<h1>API reference</h1><p class="lead">${lead}</p>${groups.join("")}`;
  return { path: "api/index.html", title: "API reference", description: lead, body, outline };
}
