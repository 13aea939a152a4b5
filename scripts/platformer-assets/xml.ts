type Attributes = Record<string, string | number | undefined>;

/** The lines of an element, indented as Tiled does. Attributes that are undefined are left out. */
export function element(name: string, attributes: Attributes, ...children: string[][]): string[] {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const start = `<${name}${given.map(([key, value]) => ` ${key}="${value}"`).join("")}`;
  if (children.length === 0) return [`${start}/>`];
  return [`${start}>`, ...children.flat().map((line) => ` ${line}`), `</${name}>`];
}

export function xmlFile(root: string[]): string {
  return ['<?xml version="1.0" encoding="UTF-8"?>', ...root, ""].join("\n");
}
