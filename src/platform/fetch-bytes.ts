import { ReadFailure, type ReadOptions } from "../assets/asset-file.ts";
import { messageOf } from "../error/holm-error.ts";

/** The milliseconds before each further attempt at a download. */
const PAUSES = [250, 750, 2000];

/**
 * Downloads a file; this is the browser's `ReadFile`. A failure that may pass, such as a lost connection or a busy
 * server, is tried again. An error's message is a clause for the caller to put in context.
 */
export async function fetchBytes(
  url: URL,
  { retry = true, ...init }: RequestInit & ReadOptions = {},
): Promise<Uint8Array> {
  for (let attempt = 0; ; attempt++) {
    let mayPass = /^https?:$/.test(url.protocol);
    try {
      const response = await fetch(url, init);
      const problem = problemWith(response, url);
      if (!problem) return new Uint8Array(await response.arrayBuffer());
      mayPass = response.status >= 500 || response.status === 408 || response.status === 429;
      throw new Error(problem);
    } catch (error) {
      if (!mayPass) throw error;
      if (!retry || attempt === PAUSES.length || init.signal?.aborted)
        throw new ReadFailure(messageOf(error), { cause: error });
    }
    await pause(PAUSES[attempt], init.signal);
  }
}

/** Waits for some milliseconds, or until `signal` aborts. */
export function pause(milliseconds: number, signal?: AbortSignal | null): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", end);
      resolve();
    };
    const timer = setTimeout(end, milliseconds);
    signal?.addEventListener("abort", end);
  });
}

function problemWith({ ok, status, statusText, headers }: Response, url: URL): string | null {
  if (!ok) {
    // The development server uses this header to suggest a file with a similar name.
    const hint = decodeURIComponent(headers.get("holm-hint") ?? "");
    return `the server answered ${`${status} ${statusText}`.trim()}.${hint && ` ${hint}`}`;
  }
  // Many servers answer an unknown path with the site's index page and a status of 200.
  const isPage = headers.get("content-type")?.startsWith("text/html") && /\.(?!html?$)\w+$/i.test(url.pathname);
  return isPage ? "the server sent an HTML page in its place, so it is probably missing." : null;
}
