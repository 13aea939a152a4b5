// Cuts a module into the parts that `holm build` can keep or leave out: declarations, imported names and class members.
// It cuts the TypeScript and the JavaScript made from it alike, so a part has one key in both.

import ts from "typescript";

/**
 * @typedef {object} Part
 * @property {string} key
 * @property {ts.Node} node
 * @property {string | null} owner The key of a member's class.
 * @property {{ module: string, name: string, text: string } | null} link For one name of an import or a re-export.
 */

/**
 * @param {ts.SourceFile} file
 * @returns {Part[]}
 */
export function partsOf(file) {
  return file.statements.flatMap((node) => {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return linksOf(node);
    const [key] = namesOf(node);
    if (key === undefined) return [];
    const members = ts.isClassDeclaration(node) ? node.members.filter(isSeparable) : [];
    return [
      { key, node, owner: null, link: null },
      ...members.map((member) => ({ key: memberKey(key, member), node: member, owner: key, link: null })),
    ];
  });
}

/**
 * The values that a statement declares.
 * @param {ts.Node} node
 * @returns {string[]}
 */
export function namesOf(node) {
  if (ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)) return [node.name?.text ?? "default"];
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(namesOf);
  if (ts.isVariableDeclaration(node) || ts.isBindingElement(node)) {
    return ts.isIdentifier(node.name) ? [node.name.text] : node.name.elements.flatMap(namesOf);
  }
  if (ts.isExportAssignment(node)) return ["default"];
  if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isOmittedExpression(node)) return [];
  throw new Error(`${node.getSourceFile().fileName} does something as it is imported: ${node.getText()}`);
}

/**
 * Fields and constructors stay with their class, as do members that the language calls by itself.
 * @param {ts.Node} member
 * @returns {member is ts.MethodDeclaration | ts.AccessorDeclaration}
 */
export function isSeparable(member) {
  if (!(ts.isMethodDeclaration(member) || ts.isAccessor(member)) || !ts.isClassDeclaration(member.parent)) return false;
  return !ts.isComputedPropertyName(member.name) && !/^(toString|toJSON|valueOf|then)$/.test(member.name.text);
}

/**
 * @param {string} owner
 * @param {ts.MethodDeclaration | ts.AccessorDeclaration} member
 * @returns {string}
 */
function memberKey(owner, member) {
  const isStatic = ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static;
  return `${owner} ${isStatic ? "static " : ""}${ts.isSetAccessor(member) ? "set " : ""}${member.name.getText()}`;
}

/**
 * @param {ts.ImportDeclaration | ts.ExportDeclaration} statement
 * @returns {Part[]}
 */
function linksOf(statement) {
  if (!statement.moduleSpecifier) return [];
  const module = statement.moduleSpecifier.getText().slice(1, -1);
  const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
  const named = ts.isImportDeclaration(statement) ? clause?.namedBindings : statement.exportClause;
  if (named && !("elements" in named)) throw new Error(`Import names, not a whole module: ${statement.getText()}`);
  /** @type {(node: ts.Node, key: string, name: string) => Part} */
  const part = (node, key, name) => {
    const text = `${clause ? "import" : "export"} { ${name} as ${key} } from "${module}";`;
    return { key, node, owner: null, link: { module, name, text } };
  };
  const parts = (named?.elements ?? []).map((each) =>
    part(each, each.name.text, (each.propertyName ?? each.name).text),
  );
  return clause?.name ? [part(clause.name, clause.name.text, "default"), ...parts] : parts;
}
