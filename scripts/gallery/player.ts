// Runs in an example's page.

/** Gives the game the keys, restarts it when another renderer is chosen, and shows the file that the URL's hash names. */
export function startPlayer(page: Element): void {
  const frame = page.getElementsByTagName("iframe")[0];
  const [renderers, files] = page.getElementsByTagName("fieldset");
  const focusGame = (): void => frame.focus({ preventScroll: true });
  // Someone who is choosing a renderer with the arrow keys keeps the focus.
  frame.addEventListener("load", () => document.activeElement?.matches("input") || focusGame());
  focusGame();
  renderers.addEventListener("click", ({ detail }) => detail && setTimeout(focusGame));
  renderers.addEventListener("change", () => {
    frame.contentWindow?.location.replace(`${frame.src}?renderer=${chosenIn(renderers)}`);
  });

  function showFile(): void {
    for (const block of page.querySelectorAll<HTMLElement>(".file")) block.hidden = block.id !== chosenIn(files);
  }
  function followHash(): void {
    for (const input of files.querySelectorAll("input")) if (`#${input.value}` === location.hash) input.checked = true;
    showFile();
  }
  files.addEventListener("change", () => {
    history.replaceState(null, "", `#${chosenIn(files)}`);
    showFile();
  });
  addEventListener("hashchange", followHash);
  followHash();
}

function chosenIn(choices: Element): string | undefined {
  return choices.querySelector<HTMLInputElement>(":checked")?.value;
}
