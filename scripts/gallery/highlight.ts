import { escapeHtml } from "../../src/cli/page.ts";

const KEYWORDS =
  "as async await break class const continue default else export false for from function if import interface let new null of return true type typeof void while yield";

const TOKEN = new RegExp(
  [
    String.raw`(?<comment>//.*|/\*[^]*?\*/)`,
    String.raw`(?<string>"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\x60(?:\\.|[^\x60\\])*\x60)`,
    String.raw`(?<number>\b\d[\w.]*)`,
    String.raw`(?<keyword>(?<![.\w])(?:${KEYWORDS.replaceAll(" ", "|")})\b)`,
    String.raw`(?<call>\b\w+(?=\())`,
    String.raw`\w+|[^]`,
  ].join("|"),
  "g",
);

/** TypeScript as HTML, with a class on each comment, string, number, keyword and call. */
export function highlighted(code: string): string {
  const pieces = [...code.matchAll(TOKEN)].map(({ 0: text, groups = {} }) => {
    const kind = Object.keys(groups).find((name) => groups[name] !== undefined);
    return kind ? `<span class="${kind}">${escapeHtml(text)}</span>` : escapeHtml(text);
  });
  return pieces.join("");
}
