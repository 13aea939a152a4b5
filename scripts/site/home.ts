import { escapeHtml } from "../../src/cli/page.ts";
import type { Example } from "../gallery/example.ts";
import { exampleCards } from "../gallery/pages.ts";
import { codeBlock } from "./highlight.ts";
import type { Page, Part } from "./page.ts";
import { readText } from "./repository.ts";

const LEAD =
  "holm is a 2D game engine and graphics library in TypeScript. One game draws the same pixels in a browser, a native window and headless Node.";

const STRENGTHS = {
  "One game, three places":
    "The same file plays in a page, in a desktop window and in Node with no display. Its state is the same in all three.",
  "Games that you can test":
    "Time is fixed ticks and randomness is seeded, so a test can press keys, step ahead and compare frames. Any run can be recorded and replayed.",
  "Fast without a GPU":
    "A WebAssembly SIMD renderer draws sprites, vector paths and text on any machine. In a page, WebGL2 can draw the same calls, and adds shaders.",
};

/** The README's first game, which the home page shows and plays. */
export function firstGame(): string {
  const blocks = [...readText("README.md").matchAll(/^```ts\n(.*?)^```/gms)].map(([, code]) => code);
  const game = blocks.find((code) => code.includes("export default"));
  if (!game)
    throw new Error("The home page plays the README's first game, but no ts block there has a default export.");
  return game;
}

/** `animation` is the path in the site of the picture at the top, and `game` is that of the first game's page. */
export function homePage(guides: Part, examples: Example[], animation: string, game: string): Page {
  const strengths = Object.entries(STRENGTHS).map(([title, text]) => `<div><h2>${title}</h2><p>${text}</p></div>`);
  const groups = guides.groups.map(({ title, links }) => {
    const items = links.map(({ title, path }) => `<li><a href="/${path}">${escapeHtml(title)}</a></li>`);
    return `<div><h3>${escapeHtml(title)}</h3><ul>${items.join("")}</ul></div>`;
  });
  const body = `<div class="home">
<section class="hero"><div>
<h1>Write a 2D game once. <em>Play, test and replay it.</em></h1>
<p class="lead">${LEAD}</p>
<p class="actions"><a class="button primary" href="/guides/tutorial.html">Start the tutorial</a><a class="button" href="/examples/index.html">Play the examples</a></p>
</div>
<a class="showcase" href="/examples/platformer.html"><img class="pixels" src="/${animation}" width="320" height="180" alt="A fox runs through the platformer example"><span>Play it</span></a>
</section>
<section class="strengths">${strengths.join("")}</section>
<section><h2>A whole game in one file</h2>
<div class="first-game">${codeBlock(firstGame(), "ts")}<div>
<iframe src="/${game}" title="The game that this code makes" loading="lazy"></iframe>
<p>This is that code, running. Click the game to give it the keyboard.</p>
<p>Save the code as <code>game.ts</code>, and <code>npx holm dev game.ts</code> plays it with reloading and a debug overlay. <a href="/guides/about.html">How to install holm</a></p>
</div></div></section>
<section><h2>Examples <a href="/examples/index.html">See all ${examples.length}</a></h2>${exampleCards(examples.slice(0, 6))}</section>
<section><h2>Guides <a href="/api/index.html">API reference</a></h2><div class="guide-groups">${groups.join("")}</div></section>
</div>`;
  return { path: "index.html", title: "holm: a 2D game engine in TypeScript", description: LEAD, isWide: true, body };
}
