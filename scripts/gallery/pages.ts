// The gallery: a page that lists the examples, and a page for each that plays it beside its source.

import { readFileSync } from "node:fs";
import { escapeHtml } from "../../src/cli/page.ts";
import { playPath } from "../site/bundle.ts";
import { codeBlock } from "../site/highlight.ts";
import type { Files, Page, Part } from "../site/page.ts";
import type { Example } from "./example.ts";

const INDEX = "examples/index.html";
const RENDERERS = { auto: "Auto", software: "Software", webgl: "WebGL2" };

const pathOf = ({ name }: Example): string => `examples/${name}.html`;

function groupsOf(examples: Example[]): [title: string, examples: Example[]][] {
  return [
    ["Games", examples.filter(({ isGame }) => isGame)],
    ["Demos", examples.filter(({ isGame }) => !isGame)],
  ];
}

export function galleryNavigation(examples: Example[]): Part {
  const groups = groupsOf(examples).map(([title, members]) => ({
    title,
    links: members.map((example) => ({ title: example.title, path: pathOf(example) })),
  }));
  return { title: "Examples", path: INDEX, groups };
}

/** Where the gallery shows a file or a folder of the repository, if it does. */
export function galleryPathOf(file: string, examples: Example[]): string | undefined {
  if (file === "examples") return INDEX;
  const [, name, inside] = /^examples\/([^/]+)(?:\/(.+))?$/.exec(file) ?? [];
  const example = examples.find((each) => each.name === name);
  if (!example || (inside && !example.files.includes(inside))) return undefined;
  return inside ? `${pathOf(example)}#${inside}` : pathOf(example);
}

/** The examples' thumbnails, and the assets that they load as they play. */
export function exampleFiles(examples: Example[]): Files {
  const files: Files = new Map();
  for (const example of examples) {
    const { name, entry, assets } = example;
    files.set(`examples/${name}.png`, () => example.thumbnail());
    for (const asset of assets) files.set(`play/${name}/${asset}`, () => readFileSync(new URL(asset, entry)));
  }
  return files;
}

export function exampleCards(examples: Example[]): string {
  const each = examples.map((example) => {
    const { name, title, about, game } = example;
    return `<a class="card" href="/${pathOf(example)}">
<img src="/examples/${name}.png" alt=""${game.width <= 320 ? ' class="pixels"' : ""}>
<h3>${escapeHtml(title)}</h3><p>${escapeHtml(about.summary)}</p></a>`;
  });
  return `<div class="cards">${each.join("\n")}</div>`;
}

export function galleryPages(examples: Example[]): Page[] {
  const description = "Play each one beside its source. holm drew every picture here, in Node, with no display.";
  const groups = groupsOf(examples).map(([title, members]) => `<h2>${title}</h2>${exampleCards(members)}`);
  const body = `<div class="gallery"><h1>Examples</h1><p class="lead">${description}</p>${groups.join("")}</div>`;
  return [{ path: INDEX, title: "Examples", description, isWide: true, body }, ...examples.map(examplePage)];
}

/** Radio buttons, of which the first is chosen. */
function choices(name: string, labels: [value: string, label: string][]): string {
  const each = labels.map(
    ([value, label], i) =>
      `<label><input type="radio" name="${name}" value="${escapeHtml(value)}" autocomplete="off"${i ? "" : " checked"}>${escapeHtml(label)}</label>`,
  );
  return `<fieldset class="choices" aria-label="${name}">${each.join("")}</fieldset>`;
}

/** The ways to play a game for several players, besides on one machine in the page. */
function waysToPlay({ name, game, onlineUrl }: Example): string {
  if (!game.players) return "";
  const { min = 1, max } = game.players;
  const match = `/${playPath(name)}?players=${Math.min(Math.max(min, 2), max)}&amp;latency=0.1`;
  const online = onlineUrl ? `<a class="button primary" href="${onlineUrl}" target="_blank">Play online</a>` : "";
  const note = onlineUrl
    ? `Above, the keyboard and each gamepad take a seat. Online, each window that opens ${onlineUrl} is a player.`
    : `Above, the keyboard and each gamepad take a seat. <code>npx holm serve examples/${name}</code> puts the same game online.`;
  return `<p class="ways">${online}<a class="button" href="${match}">Try a match side by side</a></p><p class="note">${note}</p>`;
}

function examplePage(example: Example): Page {
  const { name, title, about, files, game } = example;
  const path = pathOf(example);
  const controls = about.controls.map(([how, what]) => `<dt>${escapeHtml(how)}</dt><dd>${escapeHtml(what ?? "")}</dd>`);
  const tabs = files.map((file): [string, string] => [file, file]);
  const sources = files.map(
    (file, i) =>
      `<div class="file" id="${escapeHtml(file)}"${i ? " hidden" : ""}>${codeBlock(example.source(file), "ts")}</div>`,
  );
  const body = `<div class="example"><section>
<header><a href="/${INDEX}">All examples</a>${choices("Renderer", Object.entries(RENDERERS))}</header>
<iframe src="/${playPath(name)}" title="${escapeHtml(title)}" allow="fullscreen; gamepad" style="aspect-ratio: ${game.width} / ${game.height}"></iframe>
<h1>${escapeHtml(title)}</h1><p>${escapeHtml(about.summary)}</p>${waysToPlay(example)}<dl>${controls.join("")}</dl>
<p class="note">Tab leaves the game, and F2 shows the debug overlay. Under <code>npm start</code>, it reloads when you change a file of <code>examples/${name}</code>.</p></section>
<section class="source">${choices("File", tabs)}${sources.join("\n")}</section></div>`;
  const entries = [{ kind: "example" as const, url: path, title: `${title} (examples/${name})`, prose: about.summary }];
  return { path, title, description: about.summary, isWide: true, body, entries };
}
