import { HolmError } from "../../error/holm-error.ts";

/** Shows an error as plain text over a game, replacing any error that is already shown. */
export function showError(parent: HTMLElement, error: unknown): void {
  const panel = document.createElement("pre");
  panel.setAttribute("role", "alert");
  panel.style.cssText =
    "position:absolute;inset:0;margin:0;padding:24px;overflow:auto;white-space:pre-wrap;" +
    "font:14px/1.5 ui-monospace,monospace;color:#ffd9d9;background:#2a0d12ee";
  const stack = error instanceof Error && !(error instanceof HolmError) ? (error.stack ?? "") : "";
  // Only some browsers start a stack with the message.
  panel.textContent = stack.startsWith(`${error}`) ? stack : `${error}\n${stack}`;
  parent.querySelector("pre[role=alert]")?.remove();
  parent.append(panel);
}
