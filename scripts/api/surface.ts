// Reads the public API from the built declarations, which is what users see.

import { relative, resolve } from "node:path";
import ts from "typescript";

const ENTRY_POINTS = {
  holm: "index",
  "holm/geometry": "geometry",
  "holm/node": "node",
  "holm/testing": "testing",
  "holm/ui": "ui",
  "holm/physics": "physics",
  "holm/online": "online",
  "holm/canvas": "canvas",
};

/** One signature, with its doc comment. */
export interface Line {
  code: string;
  doc: string;
}

/** A declaration at the top of a module. */
export interface Item {
  name: string;
  /** `null` if users meet it only through the types of others. */
  entryPoint: string | null;
  /** The other entry points that export the same declaration. */
  alsoFrom: string[];
  /** Whether only its type is exported. */
  isType: boolean;
  /** More than one, for an overloaded function. */
  heads: Line[];
  members: Line[];
  /** Whether it is a class that any value would pass for, as its declaration has no member of an instance. */
  isEmptyClass: boolean;
  /** Whether a browser has a global value of that name. */
  shadowsGlobal: boolean;
}

export function readSurface(): Item[] {
  const files = Object.values(ENTRY_POINTS).map((name) => resolve(`dist/${name}.d.ts`));
  const program = ts.createProgram(files, {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
  });
  const checker = program.getTypeChecker();
  const meant = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const found = new Map<ts.Symbol, Pick<Item, "entryPoint" | "alsoFrom" | "isType">>();
  for (const [i, entryPoint] of Object.keys(ENTRY_POINTS).entries()) {
    const source = program.getSourceFile(files[i]);
    const module = source && checker.getSymbolAtLocation(source);
    for (const symbol of module ? checker.getExportsOfModule(module) : []) {
      const isType = symbol.declarations?.some(ts.isTypeOnlyExportDeclaration) ?? false;
      const earlier = found.get(meant(symbol));
      if (earlier) earlier.alsoFrom.push(entryPoint);
      else found.set(meant(symbol), { entryPoint, alsoFrom: [], isType });
    }
  }
  const followTypes = (node: ts.Node): void => {
    const named = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    const symbol = named && meant(named);
    const declaration = symbol?.declarations?.[0];
    if (symbol && declaration && isOurs(declaration) && !found.has(symbol)) {
      found.set(symbol, { entryPoint: null, alsoFrom: [], isType: true });
    }
    node.forEachChild(followTypes);
  };
  for (const symbol of found.keys()) symbol.declarations?.forEach(followTypes);
  return [...found]
    .map(([{ name, declarations = [] }, exported]) => ({
      name,
      ...exported,
      heads: declarations.map(headOf),
      members: declarations
        .flatMap((each) => (hasMembers(each) ? [...each.members] : []))
        .flatMap((member) => memberOf(member, checker)),
      isEmptyClass: declarations.some(
        (each) => ts.isClassDeclaration(each) && checker.getTypeAtLocation(each).getProperties().length === 0,
      ),
      shadowsGlobal: checker.resolveName(name, undefined, ts.SymbolFlags.Value, false) !== undefined,
    }))
    .sort((a, b) => (a.name.toLowerCase() + a.name < b.name.toLowerCase() + b.name ? -1 : 1));
}

function isOurs(declaration: ts.Declaration): boolean {
  const isTop = ts.isSourceFile(declaration.parent) || ts.isVariableDeclaration(declaration);
  return isTop && !relative("dist", declaration.getSourceFile().fileName).startsWith("..");
}

function hasMembers(node: ts.Node): node is ts.ClassDeclaration | ts.InterfaceDeclaration {
  return ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node);
}

function headOf(node: ts.Declaration): Line {
  const { text } = node.getSourceFile();
  const code = hasMembers(node) ? text.slice(node.getStart(), node.members.pos - 1) : node.getText();
  return { code: tidied(code), doc: docOf(node) };
}

/** With no comment of its own, a member has that of what it implements, as in an editor. */
function memberOf(node: ts.ClassElement | ts.TypeElement, checker: ts.TypeChecker): Line[] {
  const code = tidied(node.getText());
  if (/^(#private|private |protected )/.test(code)) return [];
  const symbol = node.name && !ts.isSetAccessor(node) ? checker.getSymbolAtLocation(node.name) : undefined;
  const inherited = ts.displayPartsToString(symbol?.getDocumentationComment(checker));
  return [{ code, doc: docOf(node) || inherited.replace(/\s+/g, " ") }];
}

function docOf(node: ts.Node): string {
  const comments = ts.getJSDocCommentsAndTags(node).map(({ comment }) => ts.getTextOfJSDocComment(comment));
  return comments.join(" ").replace(/\s+/g, " ").trim();
}

function tidied(code: string): string {
  return code
    .replace(/\/\*.*?\*\//gs, "")
    .replace(/^(export )?(declare )?/, "")
    .replace(/\s+/g, " ")
    .replace(/;( \}|$)/g, "$1")
    .trim();
}
