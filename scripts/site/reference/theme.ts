// A TypeDoc theme that renders only the body of a declaration's page, for the site's layout to go round.

import {
  Comment,
  type CommentDisplayPart,
  type DeclarationReflection,
  DefaultThemeRenderContext,
  JSX,
  KindRouter,
  type Reflection,
  ReflectionKind,
  type RouterTarget,
  type SignatureReflection,
  type SomeType,
} from "typedoc";
import { escapeHtml } from "../../../src/cli/page.ts";
import { permalink, renderMarkdown } from "../markdown.ts";
import type { Heading } from "../page.ts";

/** A page's path has its kind and its name but not its entry point, as in api/classes/Vec.html. */
export class ReferenceRouter extends KindRouter {
  protected override getIdealBaseName({ kind, name }: Reflection): string {
    return `api/${this.directories.get(kind)}/${name.replace(/\W/g, "")}`;
  }

  /** TypeDoc's URL of the page that the reader is on is empty, and following that reloads the page. */
  override relativeUrl(from: RouterTarget, to: RouterTarget): string {
    return super.relativeUrl(from, to) || "#main-content";
  }

  /** Type parameters and signatures have no headings of their own, so nothing may link to them. */
  protected override buildAnchors(target: RouterTarget, page: RouterTarget): void {
    if ("isDeclaration" in target && target.isDeclaration()) super.buildAnchors(target, page);
  }
}

const html = (element: JSX.Element | null | undefined): string => JSX.renderElement(element);
const raw = (text: string): JSX.Element => JSX.createElement(JSX.Raw, { html: text });
const keyword = (word: string): string => `<span class="tsd-signature-keyword">${word}</span>`;
const signatureBox = (code: string): string => `<div class="tsd-signature">${code}</div>`;

function memberGroupOf(member: DeclarationReflection): string {
  if (member.kindOf(ReflectionKind.Constructor)) return "Constructor";
  if (member.flags.isStatic) return "Static members";
  return member.kindOf(ReflectionKind.Method) ? "Methods" : "Properties";
}

export class ReferenceContext extends DefaultThemeRenderContext {
  /** The headings that `body` has written. */
  readonly outline: Heading[] = [];
  /** The URL of the page about what a span of code in a comment names. */
  urlOfCode: (text: string) => string | undefined = () => undefined;

  override markdown = (parts: readonly CommentDisplayPart[] | string | undefined): string => {
    const text = typeof parts === "string" ? parts : parts?.map(markdownOf).join("");
    return renderMarkdown(text ?? "", { link: (href) => href, code: this.urlOfCode });
  };

  override commentTags = ({ comment }: Reflection): JSX.Element => {
    const tags = (comment?.blockTags ?? []).map(({ tag, content }) => {
      const label = `<b>${tag[1].toUpperCase()}${tag.slice(2)}</b>`;
      return `<div class="tag tag-${tag.slice(1)}">${label}<div>${this.markdown(content)}</div></div>`;
    });
    return raw(tags.join(""));
  };

  /** The signature has shown every parameter, so only one with a comment is listed again. */
  override memberSignatureBody = (signature: SignatureReflection): JSX.Element => {
    const parameters = (signature.parameters ?? []).map(({ name, comment }) =>
      comment ? `<div class="tag"><b>${name}</b><div>${this.markdown(comment.summary)}</div></div>` : "",
    );
    return raw(html(this.commentSummary(signature)) + parameters.join("") + html(this.commentTags(signature)));
  };

  override memberSignatures = (member: DeclarationReflection): JSX.Element => {
    const signatures = member.getNonIndexSignatures();
    const each = signatures.map((signature, i) => {
      const title = signatureBox(html(this.memberSignatureTitle(signature)));
      // Overloads and a getter and setter often share one comment, which is given once, after the last of them.
      const next = signatures[i + 1];
      if (next && (!next.comment || summaryOf(next) === summaryOf(signature))) {
        next.comment = signature.comment;
        return title;
      }
      return title + html(this.memberSignatureBody(signature));
    });
    return raw(each.join(""));
  };

  override memberSources = ({ inheritedFrom }: DeclarationReflection | SignatureReflection): JSX.Element => {
    const owner = inheritedFrom?.reflection?.parent;
    if (!owner || !this.router.hasOwnDocument(owner)) return raw("");
    return raw(`<p class="inherited">Inherited from <a href="${this.urlTo(owner)}">${owner.name}</a></p>`);
  };

  override typeParameters = (): JSX.Element => raw("");

  /** The HTML of all that a declaration's page has under its title. */
  body(declaration: DeclarationReflection): string {
    if (declaration.kindOf(ReflectionKind.Function)) return html(this.memberSignatures(declaration));
    if (declaration.kindOf(ReflectionKind.TypeAlias) && declaration.type?.type === "union") {
      // TypeDoc would give each member a line of its own, and `Key` has over a hundred.
      const members = this.#types(declaration.type.types, " | ");
      const comment = html(this.commentSummary(declaration)) + html(this.commentTags(declaration));
      return comment + signatureBox(`${keyword("type")} ${declaration.name} = ${members}`);
    }
    if (declaration.type) return html(this.memberDeclaration(declaration));
    const users = [...(declaration.extendedBy ?? []), ...(declaration.implementedBy ?? [])];
    return [
      this.#head(declaration),
      html(this.commentSummary(declaration)),
      html(this.commentTags(declaration)),
      users.length > 0 ? `<div class="tag"><b>Subtypes</b><p>${this.#types(users)}</p></div>` : "",
      html(this.memberSignatures(declaration)),
      ...(declaration.indexSignatures ?? []).map((signature) => this.#indexSignature(signature)),
      ...["Constructor", "Static members", "Properties", "Methods"].map((title) => this.#group(declaration, title)),
    ].join("");
  }

  /** The first line of a declaration, unless it would say no more than the title does. */
  #head({ kind, name, typeParameters = [], extendedTypes, implementedTypes }: DeclarationReflection): string {
    const word = kind === ReflectionKind.Class ? "class" : kind === ReflectionKind.Interface ? "interface" : "type";
    const parameters = typeParameters.map(
      (each) => each.name + this.#clause("extends", each.type) + this.#clause("=", each.default),
    );
    const generics = parameters.length > 0 ? `&lt;${parameters.join(", ")}&gt;` : "";
    const clauses = this.#clause("extends", extendedTypes) + this.#clause("implements", implementedTypes);
    return generics || clauses ? signatureBox(`${keyword(word)} ${name}${generics}${clauses}`) : "";
  }

  #indexSignature(signature: SignatureReflection): string {
    const [key] = signature.parameters ?? [];
    const code = `[${key.name}: ${html(this.type(key.type))}]: ${html(this.type(signature.type))}`;
    return signatureBox(code) + html(this.commentSummary(signature));
  }

  #clause(word: string, types: SomeType | SomeType[] | undefined): string {
    return types ? ` ${keyword(word)} ${this.#types([types].flat())}` : "";
  }

  #types(types: SomeType[], separator = ", "): string {
    return types
      .map((type) => {
        const code = html(this.type(type));
        return type.needsParenthesis("unionElement") ? `(${code})` : code;
      })
      .join(separator);
  }

  #group(declaration: DeclarationReflection, title: string): string {
    const members = (declaration.children ?? []).filter((member) => memberGroupOf(member) === title);
    if (members.length === 0) return "";
    const id = this.slugger.slug(title);
    this.outline.push({ id, text: title, level: 2 });
    return `<h2 id="${id}">${title}${permalink(id)}</h2>${members.map((member) => this.#member(member)).join("")}`;
  }

  #member(member: DeclarationReflection): string {
    const id = this.getAnchor(member) ?? "";
    const isConstructor = member.kindOf(ReflectionKind.Constructor);
    if (!isConstructor) this.outline.push({ id, text: member.name, level: 3 });
    const { isStatic, isReadonly } = member.flags;
    const badges = (isStatic ? " <small>static</small>" : "") + (isReadonly ? " <small>read-only</small>" : "");
    const heading = isConstructor ? "" : `<h3>${escapeHtml(member.name)}${badges}${permalink(id)}</h3>`;
    const details = member.type
      ? html(this.memberDeclaration(member))
      : html(this.memberSignatures(member)) + html(this.memberSources(member));
    return `<section class="member" id="${escapeHtml(id)}">${heading}${details}</section>`;
  }
}

/** A `<` outside code is escaped, since it is a comparison or a type argument and never a tag. */
function markdownOf({ kind, text }: CommentDisplayPart): string {
  return kind === "text" ? text.replaceAll("<", "&lt;") : kind === "code" ? text : `\`${text}\``;
}

/** The Markdown of a reflection's comment, without its tags. A function's is that of its first signature. */
export function summaryOf(reflection: Reflection): string {
  const comment = reflection.comment ?? (reflection.isDeclaration() ? reflection.getAllSignatures()[0]?.comment : null);
  return Comment.combineDisplayParts(comment?.summary).replace(/\s+/g, " ");
}
