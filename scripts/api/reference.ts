// The API reference: a page for each part of holm, and an index.

import type { Item, Line } from "./surface.ts";

const NOTICE = "<!-- Written by `npm run api` from the doc comments. -->";

/** Each page's name, title and the folders of src/ that it covers. */
const PAGES: [name: string, title: string, folders: string[]][] = [
  ["engine", "Games, scenes and entities", ["engine", "events", "input", "error"]],
  ["platforms", "Running and testing", ["platform"]],
  ["drawing", "Drawing and text", ["draw", "text"]],
  ["assets", "Maps, sheets and sound", ["assets", "audio"]],
  ["collision", "Collision", ["collision"]],
  ["pictures", "Pictures and colour", ["picture", "color"]],
  ["geometry", "Geometry and numbers", ["geometry", "shape", "math"]],
];

/** The text of each file, by its name. */
export function referencePages(items: Item[]): Map<string, string> {
  const files = new Map<string, string>();
  const index = [NOTICE, "# API reference"];
  for (const [name, title, folders] of PAGES) {
    const own = items.filter(({ folder }) => folders.includes(folder));
    const [exported, others] = [true, false].map((want) => own.filter((item) => (item.entryPoint !== null) === want));
    const links = exported.map((item) => `[\`${item.name}\`](${name}.md#${anchorOf(item, exported)})`);
    index.push(`## [${title}](${name}.md)`, links.join(" · "));
    const met = others.length > 0 ? ["## Types that are met only through those above", ...others.map(sectionOf)] : [];
    files.set(`${name}.md`, `${[NOTICE, `# ${title}`, ...exported.map(sectionOf), ...met].join("\n\n")}\n`);
  }
  const lost = items.find(({ folder }) => !PAGES.some(([, , folders]) => folders.includes(folder)));
  if (lost) throw new Error(`No page of the reference covers src/${lost.folder}, where ${lost.name} is.`);
  return files.set("README.md", `${index.join("\n\n")}\n`);
}

/** Headings that differ only by case, such as `Vec` and `vec`, get numbered anchors. */
function anchorOf(item: Item, page: Item[]): string {
  const anchor = item.name.toLowerCase();
  const earlier = page.filter(({ name }) => name.toLowerCase() === anchor).indexOf(item);
  return earlier > 0 ? `${anchor}-${earlier}` : anchor;
}

function sectionOf({ name, entryPoint, alsoFrom, isType, heads, members }: Item): string {
  const parts = [`${entryPoint ? "##" : "###"} ${name}`];
  for (const { code, doc } of heads) parts.push(quoted(code), doc);
  if (entryPoint && entryPoint !== "holm") parts.push(`From \`${entryPoint}\`.`);
  for (const other of alsoFrom) parts.push(`Also from \`${other}\`.`);
  if (entryPoint && isType && /^(abstract )?class/.test(heads[0].code)) parts.push("Only its type is exported.");
  parts.push(members.map(bulletOf).join("\n"));
  return parts.filter(Boolean).join("\n\n");
}

function bulletOf({ code, doc }: Line): string {
  return `- ${quoted(code)}${doc && `\\\n  ${doc}`}`;
}

function quoted(code: string): string {
  return code.includes("`") ? `\`\` ${code} \`\`` : `\`${code}\``;
}
