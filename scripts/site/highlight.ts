import hljs from "highlight.js";
import { escapeHtml } from "../../src/cli/page.ts";

/** Code as HTML. `language` is a name or a file extension, and code in an unknown one is left plain. */
function highlighted(code: string, language: string): string {
  return hljs.getLanguage(language) ? hljs.highlight(code, { language }).value : escapeHtml(code);
}

/** A highlighted block of code, which the keyboard can scroll. */
export function codeBlock(code: string, language: string): string {
  return `<div class="code"><pre tabindex="0"><code>${highlighted(code, language)}</code></pre></div>\n`;
}
