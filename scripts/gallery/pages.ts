import { escapeHtml } from "../../src/cli/page.ts";
import type { Example } from "./example.ts";
import { highlighted } from "./highlight.ts";

const RENDERERS = { auto: "Auto", software: "Software", webgl: "WebGL2" };

// A game takes the keys while it has the focus, and a file's name shows that file without restarting it.
const SCRIPT = `const frame = document.querySelector("iframe");
frame.addEventListener("load", () => document.activeElement.matches("input") || frame.focus({ preventScroll: true }));
document.querySelector("fieldset").addEventListener("change", ({ target }) => {
  frame.contentWindow.location.replace(frame.getAttribute("src") + "?renderer=" + target.value);
});
document.querySelector("fieldset").addEventListener("click", ({ detail }) => detail && setTimeout(() => frame.focus()));
document.querySelector(".files").addEventListener("change", ({ target }) => {
  for (const code of document.querySelectorAll("pre")) code.hidden = code.ariaLabel !== target.value;
});`;

function page(title: string, body: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="style.css">
${body}
</html>`;
}

function cards(examples: Example[]): string {
  const each = examples.map(
    ({ name, title, about, game }) => `<a class="card" href="${name}.html">
<img src="${name}.png" alt=""${game.width <= 320 ? ' class="pixels"' : ""}>
<h3>${escapeHtml(title)}</h3><p>${escapeHtml(about.summary)}</p></a>`,
  );
  return `<div class="cards">${each.join("\n")}</div>`;
}

/** Radio buttons, of which the first is chosen. */
function choices(name: string, labels: [value: string, label: string][]): string {
  const each = labels.map(
    ([value, label], i) =>
      `<label><input type="radio" name="${name}" value="${escapeHtml(value)}" autocomplete="off"${i ? "" : " checked"}>${escapeHtml(label)}</label>`,
  );
  return each.join("");
}

export function indexPage(examples: Example[]): string {
  return page(
    "holm examples",
    `<main class="index"><h1>holm</h1>
<p class="lead">A 2D game engine that draws the same pixels in a page, a window and a test. Every picture here was drawn by it, with no display.</p>
<h2>Games</h2>${cards(examples.filter(({ isGame }) => isGame))}
<h2>Demos</h2>${cards(examples.filter(({ isGame }) => !isGame))}</main>`,
  );
}

export function examplePage(example: Example): string {
  const { name, title, about, files, game } = example;
  const controls = about.controls.map(([how, what]) => `<dt>${escapeHtml(how)}</dt><dd>${escapeHtml(what ?? "")}</dd>`);
  const sources = files.map(
    (file, i) =>
      `<pre tabindex="0" aria-label="${escapeHtml(file)}"${i ? " hidden" : ""}>${highlighted(example.source(file))}</pre>`,
  );
  return page(
    `${title} · holm`,
    `<main class="example"><section>
<header><a href=".">← All examples</a><fieldset class="choices" aria-label="Renderer">${choices("renderer", Object.entries(RENDERERS))}</fieldset></header>
<iframe src="${name}/" title="${escapeHtml(title)}" allow="fullscreen; gamepad" style="aspect-ratio: ${game.width} / ${game.height}"></iframe>
<h1>${escapeHtml(title)}</h1><p>${escapeHtml(about.summary)}</p><dl>${controls.join("")}</dl>
<p class="note">It reloads when you change a file of examples/${name}. Tab leaves the game, and F2 shows the debug overlay.</p></section>
<section class="source"><fieldset class="choices files" aria-label="File">${choices(
      "file",
      files.map((file) => [file, file]),
    )}</fieldset>
${sources.join("\n")}</section></main>
<script type="module">${SCRIPT}</script>`,
  );
}
