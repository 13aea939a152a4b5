/** Text made safe to stand in HTML, between tags or in a quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The page that a game plays in. `head` is HTML that goes before the game's script. */
export function gamePage(title: string, head = ""): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
<style>html { background: #000; color: #fff }</style>
${head}<script type="module" src="holm-game.js"></script>
</head>
<body><noscript>This game needs JavaScript.</noscript></body>
</html>
`;
}
