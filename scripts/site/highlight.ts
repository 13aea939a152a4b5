import hljs from "highlight.js";
import { escapeHtml } from "../../src/cli/page.ts";

/** The server makes its pages again at each visit, and highlighting is most of that work. */
const cache = new Map<string, string>();

/** Code as HTML. `language` is a name or a file extension, and code in an unknown one is left plain. */
function highlighted(code: string, language: string): string {
  if (!hljs.getLanguage(language)) return escapeHtml(code);
  const key = `${language} ${code}`;
  const html = cache.get(key) ?? hljs.highlight(code, { language }).value;
  cache.set(key, html);
  return html;
}

/** A highlighted block of code, which the keyboard can scroll. */
export function codeBlock(code: string, language: string): string {
  return `<div class="code"><pre tabindex="0"><code>${highlighted(code, language)}</code></pre></div>\n`;
}
