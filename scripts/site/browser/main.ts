// The script of every page. It is bundled as site.js, at the site's root.

import { startPlayer } from "../../gallery/player.ts";
import { startSearch } from "./search-dialog.ts";

const [dialog, opener] = [document.querySelector("dialog"), document.querySelector(".open-search")];
if (dialog && opener) startSearch(dialog, opener, new URL(".", import.meta.url));

const example = document.querySelector(".example");
if (example) startPlayer(example);

document.querySelector(".theme")?.addEventListener("click", () => {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
  localStorage.setItem("holm-site-theme", dataset.theme);
});

// A page that is not served securely has no clipboard.
for (const block of navigator.clipboard ? document.querySelectorAll(".code") : []) {
  const button = Object.assign(document.createElement("button"), { type: "button", textContent: "Copy" });
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(block.querySelector("pre")?.textContent ?? "");
    button.textContent = "Copied";
    setTimeout(() => (button.textContent = "Copy"), 1500);
  });
  block.append(button);
}

const sidebar = document.querySelector(".sidebar");
function showCurrentLink(): void {
  const current = sidebar?.querySelector<HTMLElement>("[aria-current]");
  if (!sidebar || !current || current.offsetTop < sidebar.clientHeight * 0.8) return;
  sidebar.scrollTop = current.offsetTop - sidebar.clientHeight / 2;
}
showCurrentLink();
sidebar?.addEventListener("toggle", showCurrentLink);
