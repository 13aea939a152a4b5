import { execFileSync } from "node:child_process";

interface Snapshot {
  snapshot: { meta: { node_fields: string[]; node_types: [string[]]; edge_fields: string[]; edge_types: [string[]] } };
  nodes: number[];
  edges: number[];
  strings: string[];
}

/** The kinds of node that are data, and not code, classes or V8's own records. */
const DATA = new Set(["object", "array", "native", "string", "concatenated string", "sliced string", "number"]);

/**
 * The bytes of all the data, buffers included, that the instances of a class hold when a script has run in a process of its own.
 * It walks a snapshot of the heap, whose totals move by hundreds of kilobytes whenever V8 compiles, drops code or sweeps.
 */
export function bytesHeldBy(className: string, script: string): number {
  const dump = `${script}; (await import("node:v8")).getHeapSnapshot().pipe(process.stdout);`;
  const text = execFileSync(process.execPath, ["--input-type=module", "-e", dump], { maxBuffer: 2 ** 28 });
  const { snapshot, nodes, edges, strings }: Snapshot = JSON.parse(`${text}`);
  const { node_fields, node_types, edge_fields, edge_types } = snapshot.meta;
  const ofNode = (node: number, field: string): number => nodes[node + node_fields.indexOf(field)];
  const ofEdge = (edge: number, field: string): number => edges[edge + edge_fields.indexOf(field)];
  const kindOf = (node: number): string => node_types[0][ofNode(node, "type")];

  const firstEdges = new Map<number, number>();
  const reached = new Set<number>();
  for (let node = 0, edge = 0; node < nodes.length; node += node_fields.length) {
    firstEdges.set(node, edge);
    edge += ofNode(node, "edge_count") * edge_fields.length;
    if (kindOf(node) === "object" && strings[ofNode(node, "name")] === className) reached.add(node);
  }
  let bytes = 0;
  for (const node of reached) {
    bytes += ofNode(node, "self_size");
    for (let i = 0; i < ofNode(node, "edge_count"); i++) {
      const edge = (firstEdges.get(node) ?? 0) + i * edge_fields.length;
      const [kind, to] = [edge_types[0][ofEdge(edge, "type")], ofEdge(edge, "to_node")];
      const isPrototype = kind === "property" && strings[ofEdge(edge, "name_or_index")] === "__proto__";
      // An object with private methods points at the scope of its class.
      const isScope = strings[ofNode(to, "name")] === "system / Context";
      if (DATA.has(kindOf(to)) && kind !== "weak" && !isPrototype && !isScope) reached.add(to);
    }
  }
  return bytes;
}
