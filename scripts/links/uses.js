// Finds what a piece of holm's code can reach. Types tell whose member a name is, so `bytes.fill` keeps no canvas's `fill`.

import ts from "typescript";
import { isSeparable } from "./parts.js";

/** @typedef {"read" | "write" | "both"} Access */

/**
 * @typedef {object} Uses
 * @property {Set<ts.Node>} declarations
 * @property {{ name: string, type: ts.Type | null, access: Access }[]} members Of any class that fits the type, or with `null` of any class.
 * @property {string[]} modules Those that it imports on demand.
 */

/**
 * @param {ts.Node} root
 * @param {ts.TypeChecker} checker
 * @returns {Uses}
 */
export function usesOf(root, checker) {
  /** @type {Uses} */
  const uses = { declarations: new Set(), members: [], modules: [] };

  /** @type {(type: ts.Type, name: string, access: Access) => void} */
  const useMember = (whole, name, access) => {
    const solid = checker.getApparentType(checker.getNonNullableType(whole));
    for (const type of solid.isUnion() ? solid.types : [solid]) {
      const property = checker.getApparentType(type).getProperty(name);
      if (type.flags & ts.TypeFlags.Any) uses.members.push({ name, type: null, access });
      for (const declaration of property?.declarations ?? []) {
        if (serves(declaration, access)) uses.declarations.add(declaration);
        // An interface, or a class seen through Pick, can stand for any class of that shape.
        const declared = declaration.getSourceFile().isDeclarationFile;
        if (!declared && !(type.getSymbol()?.valueDeclaration && ts.isClassDeclaration(declaration.parent))) {
          if (access !== "write" || !ts.isClassDeclaration(declaration.parent))
            uses.members.push({ name, type, access });
        }
      }
    }
  };

  /** @type {(node: ts.Node) => void} */
  const visit = (node) => {
    const isType = ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node);
    if (isType || (node !== root && isSeparable(node))) return;
    if (ts.isHeritageClause(node) && node.token === ts.SyntaxKind.ImplementsKeyword) return;
    if (ts.isPropertyAccessExpression(node)) {
      if (ts.isIdentifier(node.name))
        useMember(checker.getTypeAtLocation(node.expression), node.name.text, accessOf(node));
      else for (const each of checker.getSymbolAtLocation(node)?.declarations ?? []) uses.declarations.add(each);
      visit(node.expression);
      return;
    }
    if (ts.isElementAccessExpression(node)) {
      const key = checker.getTypeAtLocation(node.argumentExpression);
      for (const each of key.isUnion() ? key.types : [key]) {
        if (each.isStringLiteral()) useMember(checker.getTypeAtLocation(node.expression), each.value, accessOf(node));
      }
    } else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken) {
      useMember(checker.getTypeAtLocation(node.parent), (node.propertyName ?? node.name).getText(), "read");
    } else if (ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node)) {
      const name = node.name.getText();
      // Options can be set on an object by their names, and a pattern on the left of "=" reads them.
      const expected = checker.getContextualType(node.parent);
      if (accessOf(node.parent) === "write") uses.members.push({ name, type: null, access: "read" });
      else if (expected) {
        const declarations = checker.getNonNullableType(expected).getProperty(name)?.declarations ?? [];
        for (const each of declarations) if (ts.isSetAccessor(each)) uses.declarations.add(each);
      }
      if (ts.isShorthandPropertyAssignment(node)) {
        for (const each of checker.getShorthandAssignmentValueSymbol(node)?.declarations ?? [])
          uses.declarations.add(each);
      } else if (ts.isComputedPropertyName(node.name)) visit(node.name);
      if (ts.isPropertyAssignment(node)) visit(node.initializer);
      return;
    } else if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InKeyword) {
      if (ts.isStringLiteral(node.left)) uses.members.push({ name: node.left.text, type: null, access: "read" });
    } else if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
      uses.modules.push(node.arguments[0].getText().slice(1, -1));
    } else if (
      ts.isIdentifier(node) &&
      Reflect.get(node.parent, "name") !== node &&
      Reflect.get(node.parent, "propertyName") !== node
    ) {
      for (const each of checker.getSymbolAtLocation(node)?.declarations ?? []) uses.declarations.add(each);
    }
    ts.forEachChild(node, visit);
  };
  visit(root);
  return uses;
}

/**
 * @param {ts.Node} node
 * @returns {Access}
 */
function accessOf(node) {
  const { parent } = node;
  if (ts.isBinaryExpression(parent) && parent.left === node) {
    const { kind } = parent.operatorToken;
    if (kind === ts.SyntaxKind.EqualsToken) return "write";
    return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment ? "both" : "read";
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return parent.operator === ts.SyntaxKind.PlusPlusToken || parent.operator === ts.SyntaxKind.MinusMinusToken
      ? "both"
      : "read";
  }
  // It may be inside a pattern that is assigned to.
  if (ts.isArrayLiteralExpression(parent)) return accessOf(parent);
  return ts.isPropertyAssignment(parent) ? accessOf(parent.parent) : "read";
}

/**
 * Whether such an access can reach a member: a read needs no setter, and a write no getter.
 * @param {ts.Node} member
 * @param {Access} access
 * @returns {boolean}
 */
export function serves(member, access) {
  return !(ts.isSetAccessor(member) ? access === "read" : ts.isGetAccessor(member) && access === "write");
}
