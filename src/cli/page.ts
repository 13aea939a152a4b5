/** The names, in a site, of the game's first script and of the CSS that it imports. */
export const GAME_SCRIPT = "holm-game.js";
export const GAME_STYLES = "holm-game.css";

/** Text made safe to stand in HTML, between tags or in a quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

interface PageOptions {
  hasStyles: boolean;
  /** Scripts that the game's script imports, for the browser to fetch without waiting for it. */
  preloads?: string[];
  /** HTML to put before the game's script. */
  head?: string;
}

/** The page that a game plays in. */
export function gamePage(title: string, { hasStyles, preloads = [], head = "" }: PageOptions): string {
  const links = preloads.map((name) => `<link rel="modulepreload" href="${escapeHtml(name)}">\n`);
  if (hasStyles) links.push(`<link rel="stylesheet" href="${GAME_STYLES}">\n`);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
<style>html { background: #000; color: #fff }</style>
${links.join("")}${head}<script type="module" src="${GAME_SCRIPT}"></script>
</head>
<body><noscript>This game needs JavaScript.</noscript></body>
</html>
`;
}
