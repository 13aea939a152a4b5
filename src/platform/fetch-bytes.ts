/**
 * Downloads a file; this is the browser's `ReadFile`. An error's message is a clause for the caller to put in context.
 */
export async function fetchBytes(url: URL, init?: RequestInit): Promise<Uint8Array> {
  const response = await fetch(url, init);
  if (!response.ok) {
    // The development server uses this header to suggest a file with a similar name.
    const hint = decodeURIComponent(response.headers.get("holm-hint") ?? "");
    throw new Error(`the server answered ${`${response.status} ${response.statusText}`.trim()}.${hint && ` ${hint}`}`);
  }
  // Many servers answer an unknown path with the site's index page and a status of 200.
  if (response.headers.get("content-type")?.startsWith("text/html") && /\.(?!html?$)\w+$/i.test(url.pathname)) {
    throw new Error("the server sent an HTML page in its place, so it is probably missing.");
  }
  return new Uint8Array(await response.arrayBuffer());
}
