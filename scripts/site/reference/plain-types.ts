// Makes TypeDoc show each type in the form that is of most use to a reader.

import {
  type Context,
  Converter,
  type DeclarationReflection,
  type ParameterReflection,
  ReflectionKind,
  UnionType,
} from "typedoc";
import ts from "typescript";

export function showTypesPlainly(converter: Converter): void {
  // TypeDoc announces a declaration before it has given it a type, so the changes wait until all are converted.
  const changes: (() => void)[] = [];
  converter.on(Converter.EVENT_CREATE_DECLARATION, (context, declaration) => {
    keepAsClass(context, declaration);
    if (!declaration.kindOf(ReflectionKind.TypeAlias | ReflectionKind.Property)) return;
    const inside = context.withScope(declaration);
    const node = context.getSymbolFromReflection(declaration)?.declarations?.[0];
    if (declaration.kindOf(ReflectionKind.TypeAlias)) changes.push(() => spellOut(inside, declaration));
    else if (node && (ts.isPropertySignature(node) || ts.isPropertyDeclaration(node))) {
      changes.push(() => showAsWritten(inside, declaration, node.type));
    }
  });
  converter.on(Converter.EVENT_CREATE_SIGNATURE, (context, signature, node) => {
    const { parameters = [] } = signature;
    if (node?.parameters.length !== parameters.length) return;
    for (const [i, parameter] of parameters.entries()) {
      const [inside, written] = [context.withScope(signature).withScope(parameter), node.parameters[i]];
      if (ts.isParameter(written)) changes.push(() => showAsWritten(inside, parameter, written.type));
    }
  });
  const makeChanges = (): void => {
    for (const change of changes) change();
  };
  // This must come before the plug-in that documents unexported types, since the changes name more of them.
  converter.on(Converter.EVENT_RESOLVE_BEGIN, makeChanges, Number.MAX_SAFE_INTEGER);
}

/**
 * The compiler forgets an alias's name when it is optional, so `options?: SpriteOptions` would be shown expanded. A type
 * that has a type parameter is left alone, since a subclass may have filled that in.
 */
function showAsWritten(context: Context, typed: DeclarationReflection | ParameterReflection, node?: ts.TypeNode): void {
  const isGeneric = (part: ts.Node): boolean =>
    (ts.isTypeReferenceNode(part) && context.checker.getTypeFromTypeNode(part).isTypeParameter()) ||
    Boolean(part.forEachChild(isGeneric));
  if (node && typed.type && !isGeneric(node)) typed.type = context.converter.convertType(context, node);
}

/**
 * Replaces a computed type with its result, since a reader wants the options and not `Partial<Pick<Entity, …>>`, and
 * the keys' names and not `(typeof NAMED_KEYS)[number]`.
 */
function spellOut(context: Context, alias: DeclarationReflection): void {
  const symbol = context.getSymbolFromReflection(alias);
  if (!symbol || alias.typeParameters?.length) return;
  const [written, type] = [`${alias.type}`, context.checker.getDeclaredTypeOfSymbol(symbol)];
  if (written.startsWith("Partial<")) {
    alias.kind = ReflectionKind.Interface;
    alias.type = undefined;
    for (const property of type.getProperties()) {
      context.converter.convertSymbol(context, property);
      // TypeDoc does not look for an option's comment on the getter that it was picked from.
      const [option, getter] = [alias.getChildByName([property.name]), property.declarations?.find(ts.isGetAccessor)];
      if (option && getter) option.comment ??= context.getNodeComment(getter, false);
    }
  } else if (written.includes("typeof ") && type.isUnion()) {
    alias.type = new UnionType(type.types.map((member) => context.converter.convertType(context, member)));
  }
}

/** TypeDoc calls a class an interface if only its type is exported, but an editor and the guides call it a class. */
function keepAsClass(context: Context, declaration: DeclarationReflection): void {
  const symbol = declaration.kindOf(ReflectionKind.Interface) && context.getSymbolFromReflection(declaration);
  if (symbol && symbol.flags & ts.SymbolFlags.Class) declaration.kind = ReflectionKind.Class;
}
