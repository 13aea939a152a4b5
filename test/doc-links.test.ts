import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { npmCommand } from "../bin/npm-command.js";
import { sectionsOf, targetOf } from "../scripts/site/markdown.ts";
import { inRepository, readText } from "../scripts/site/repository.ts";

const GENERATED = /^(\.git|node_modules|dist|site)$/;

function filesIn(folder = "") {
  return readdirSync(inRepository(folder), { withFileTypes: true }).flatMap((entry) => {
    if (GENERATED.test(folder + entry.name) || entry.name === "node_modules") return [];
    return entry.isDirectory() ? filesIn(`${folder}${entry.name}/`) : [folder + entry.name];
  });
}

const linksIn = (text) => sectionsOf(text).flatMap(({ links }) => links);

/** The relative links, in the Markdown among some files, that lead to none of those files or to no heading of one. */
function brokenLinks(files, read = readText) {
  const leadsSomewhere = ({ path, anchor }) =>
    anchor
      ? files.includes(path) && path.endsWith(".md") && sectionsOf(read(path)).some(({ id }) => id === anchor)
      : files.some((file) => file === path || file.startsWith(`${path}/`));
  return files
    .filter((file) => file.endsWith(".md"))
    .flatMap((file) =>
      linksIn(read(file))
        .filter((href) => href.startsWith("/") || (targetOf(file, href) && !leadsSomewhere(targetOf(file, href))))
        .map((href) => `${file}: ${href}`),
    );
}

test("a link to a missing file, picture or heading counts as broken, and one in code or to another site does not", () => {
  const texts = {
    "a.md":
      '# A\n[1](d/b.md#the-z-index-1) [2](d) [3](#a) [4](https://example.com/x) `[5](no.md)`\n\n<img src="no.gif">',
    "d/b.md": "## The `z`-index\n## The z-index!\n[1](../a.md#b) ![2](no.png) [3][far]\n\n[far]: ../A.md",
  };
  expect(brokenLinks(Object.keys(texts), (file) => texts[file])).toEqual([
    "a.md: no.gif",
    "d/b.md: ../a.md#b",
    "d/b.md: no.png",
    "d/b.md: ../A.md",
  ]);
});

test("no link in the repository's Markdown is broken", () => {
  const files = filesIn();
  expect(files).toContain("docs/tutorial.md");
  expect(brokenLinks(files)).toEqual([]);
});

test("no link in the package's Markdown is broken, and its pictures and examples stay under 2 MB", () => {
  const pack = npmCommand("npm", ["pack", "--dry-run", "--json", "--ignore-scripts"]);
  const report = execFileSync(...pack, { cwd: inRepository(""), stdio: "pipe" });
  const [{ files }] = Object.values(JSON.parse(report));
  const paths = files.map(({ path }) => path);
  expect(paths).toContain("docs/tutorial.md");
  expect(brokenLinks(paths), "CONTRIBUTING.md says what a guide can link to").toEqual([]);
  const extras = files.filter(({ path }) => /^(docs\/pictures|examples)\//.test(path));
  expect(extras.reduce((sum, { size }) => sum + size, 0)).toBeLessThan(2_000_000);
});

test("every file of holm's source that a guide names by its path exists", () => {
  const pages = ["README.md", "CONTRIBUTING.md", ...filesIn("docs/").filter((file) => file.endsWith(".md"))];
  // A path with one folder, such as src/main.ts, may be that of a file in the reader's own project.
  const paths = pages.flatMap(
    (page) => readText(page).match(/(?<=`)(src|kernel|test|bench|scripts)(\/[\w.-]+){2,}(?=`)/g) ?? [],
  );
  expect(paths.length).toBeGreaterThan(0);
  expect(paths.filter((path) => !existsSync(inRepository(path)))).toEqual([]);
});

test("the index of the guides links to every guide", () => {
  const listed = linksIn(readText("docs/README.md")).map((href) => href.split("#")[0]);
  const guides = readdirSync(inRepository("docs")).filter((name) => name.endsWith(".md") && name !== "README.md");
  expect(guides.filter((name) => !listed.includes(name))).toEqual([]);
});
