/** The `ReadFile` of a page. */
export async function fetchBytes(url: URL): Promise<Uint8Array> {
  const response = await fetch(url);
  if (!response.ok) {
    // The development server says which file it has in mind instead.
    const hint = decodeURIComponent(response.headers.get("holm-hint") ?? "");
    throw new Error(`the server answered ${`${response.status} ${response.statusText}`.trim()}.${hint && ` ${hint}`}`);
  }
  // Many servers answer every unknown path with the site's own page.
  if (response.headers.get("content-type")?.startsWith("text/html") && /\.(?!html?$)\w+$/i.test(url.pathname)) {
    throw new Error("the server sent an HTML page in its place, so it is probably missing.");
  }
  return new Uint8Array(await response.arrayBuffer());
}
