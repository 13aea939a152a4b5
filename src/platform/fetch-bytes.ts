/** The `ReadFile` of a page. */
export async function fetchBytes(url: URL): Promise<Uint8Array> {
  const response = await fetch(url);
  if (!response.ok) {
    // The development server says which file it has in mind instead.
    const hint = decodeURIComponent(response.headers.get("holm-hint") ?? "");
    throw new Error(`the server answered ${`${response.status} ${response.statusText}`.trim()}.${hint && ` ${hint}`}`);
  }
  return new Uint8Array(await response.arrayBuffer());
}
