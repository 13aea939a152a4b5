// Has TypeDoc read the built declarations, which are what users see, and adjusts its model to how holm is used.

import { pathToFileURL } from "node:url";
import {
  Application,
  type DeclarationReflection,
  type ProjectReflection,
  ReflectionFlag,
  ReflectionKind,
} from "typedoc";
import ts from "typescript";
import { inRepository, readText } from "../repository.ts";
import { showTypesPlainly } from "./plain-types.ts";

/** How a declaration is imported. */
export interface Export {
  /** The entry points that export it, such as "holm/geometry". */
  from: string[];
  /** Whether only its type is exported. */
  isType: boolean;
}

export interface Model {
  app: Application;
  project: ProjectReflection;
  entryPoints: string[];
  /** A declaration that is not here is one that users meet only through the types of others. */
  exports: Map<DeclarationReflection, Export>;
}

export async function readModel(): Promise<Model> {
  const manifest: Record<string, { types?: string; node: string }> = JSON.parse(readText("package.json")).exports;
  const entries = Object.entries(manifest).flatMap(([path, { types, node }]) =>
    types ? { name: `holm${path.slice(1)}`, types: inRepository(types).replaceAll("\\", "/"), node } : [],
  );
  const entryFiles = entries.map(({ types }) => types);
  const app = await Application.bootstrapWithPlugins(
    {
      entryPoints: entryFiles,
      plugin: ["typedoc-plugin-missing-exports"],
      // The build has checked the types already, and has left out whatever is marked @internal.
      skipErrorChecking: true,
      excludeProtected: true,
      excludeExternals: true,
      disableSources: true,
      readme: "none",
      sortEntryPoints: false,
      sort: ["source-order"],
      typePrintWidth: 84,
      logLevel: "Warn",
    },
    [],
  );
  const compilerOptions = { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, strict: true, types: [] };
  app.options.setCompilerOptions(entryFiles, compilerOptions, undefined);
  showTypesPlainly(app.converter);
  const project = await app.convert();
  if (!project) throw new Error("TypeDoc could not read the declarations in dist/.");

  const exports = new Map<DeclarationReflection, Export>();
  for (const [i, { name, node }] of entries.entries()) {
    const values = await import(pathToFileURL(inRepository(node)).href);
    for (const child of project.children?.[i].children ?? []) {
      const declaration = child.isReference() ? child.getTargetReflectionDeep() : child;
      if (!declaration.isDeclaration() || declaration.kindOf(ReflectionKind.Module)) continue;
      const from = [...(exports.get(declaration)?.from ?? []), name];
      exports.set(declaration, { from, isType: !(child.name in values) });
      if (!isConstructible(declaration, values[child.name])) removeConstructor(declaration);
    }
  }
  for (const each of project.getReflectionsByKind(ReflectionKind.Class | ReflectionKind.Accessor)) {
    if (!each.isDeclaration()) continue;
    if (each.kindOf(ReflectionKind.Accessor)) showAsProperty(each);
    else if (!exports.has(each)) removeConstructor(each);
  }
  for (const parameter of project.getReflectionsByKind(ReflectionKind.Parameter)) {
    // This is TypeDoc's name for a destructured parameter.
    if (parameter.name === "__namedParameters" && parameter.isParameter()) {
      const [lastWord = "options"] = /(?<=^\w*)[A-Z][a-z]+(?=<|$)/.exec(`${parameter.type}`) ?? [];
      parameter.name = parameter.flags.isRest ? "args" : lastWord.toLowerCase();
    }
  }
  return { app, project, entryPoints: entries.map(({ name }) => name), exports };
}

/** An `@internal` constructor is missing from the declarations, where the class then seems to take no arguments. */
function isConstructible(declaration: DeclarationReflection, value: unknown): boolean {
  const [shown] = declaration.getChildrenByKind(ReflectionKind.Constructor);
  return typeof value === "function" && (value.length === 0 || Boolean(shown?.signatures?.[0].parameters?.length));
}

function removeConstructor(declaration: DeclarationReflection): void {
  for (const each of declaration.getChildrenByKind(ReflectionKind.Constructor)) each.project.removeReflection(each);
}

/** To a caller an accessor is a property, unless it can be set to more types than it gives. */
function showAsProperty(accessor: DeclarationReflection): void {
  const { getSignature: get, setSignature: set } = accessor;
  if (!get || (set && `${set.parameters?.[0].type}` !== `${get.type}`)) return;
  Object.assign(accessor, { kind: ReflectionKind.Property, type: get.type, comment: get.comment ?? accessor.comment });
  accessor.getSignature = accessor.setSignature = undefined;
  accessor.setFlag(ReflectionFlag.Readonly, !set);
}
