// Splits a CSS value into tokens, for the parsers of colours, fonts, filters and transforms.

/** One component of a CSS value. Functions are nested, and white space and comments are left out. */
export interface Token {
  readonly kind: "word" | "string" | "hash" | "number" | "function" | "sign";
  /** A word, a string or a hash as written, a function's name or a number's unit in lower case, or the sign itself. */
  readonly text: string;
  /** The value of a number, and NaN for any other token. */
  readonly value: number;
  /** What is between the brackets of a function. */
  readonly inside: readonly Token[];
}

const SPACE = /(?:[ \t\n\r\f]+|\/\*.*?(?:\*\/|$))*/sy;
const NUMBER = /([+-]?(?:\d*\.\d+|\d+)(?:e[+-]?\d+)?)(%|[a-z]*)/iy;
const WORD = /((?:--|-?(?:[a-z_\u0080-\uffff]|\\.))(?:[\w\u0080-\uffff-]|\\.)*)(\(?)/iy;
const STRING = /(["'])((?:\\.|(?!\1)[^\\\n])*)(?:\1|$)/sy;
const HASH = /#(\w+)/y;
const ESCAPE = /\\(?:([\da-f]{1,6})\s?|(.))/gis;
const MAX_DEPTH = 32;
/** No real value is near this length, and a far longer one could overflow the stack of a regular expression. */
const MAX_LENGTH = 1 << 16;

/** Returns the tokens of a value, or none if it is too long or too deep. Brackets close at the end, as in CSS. */
export function tokenize(source: string): Token[] {
  if (source.length > MAX_LENGTH) return [];
  const open: { name: string; tokens: Token[] }[] = [{ name: "", tokens: [] }];
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const add = (kind: Token["kind"], text: string, value = NaN, inside: Token[] = []): void => {
    open[open.length - 1].tokens.push({ kind, text, value, inside });
  };
  const close = (): void => {
    const [{ name, tokens }] = open.splice(-1);
    const result = name === "calc" || (name === "" && open.length > 1) ? calculate(tokens) : null;
    if (result) add("number", result.text, result.value);
    else add("function", name, NaN, tokens);
  };
  for (take(SPACE); at < source.length; take(SPACE)) {
    const number = take(NUMBER);
    const word = number ? null : take(WORD);
    const quoted = number || word ? null : (take(STRING) ?? take(HASH));
    if (number) add("number", number[2].toLowerCase(), Number(number[1]));
    else if (word?.[2]) open.push({ name: word[1].toLowerCase(), tokens: [] });
    else if (word) add("word", unescaped(word[1]));
    else if (quoted) add(quoted[2] === undefined ? "hash" : "string", unescaped(quoted[2] ?? quoted[1]));
    else {
      const sign = source[at++];
      if (sign === "(") open.push({ name: "", tokens: [] });
      else if (sign === ")" && open.length > 1) close();
      else add("sign", sign);
    }
    if (open.length > MAX_DEPTH) return [];
  }
  while (open.length > 1) close();
  return open[0].tokens;
}

/** Returns a word in lower case, or "" for any other token. */
export function keywordOf(token: Token | undefined): string {
  return token?.kind === "word" ? token.text.toLowerCase() : "";
}

export function isSign(token: Token | undefined, sign: string): boolean {
  return token?.kind === "sign" && token.text === sign;
}

/** Splits tokens at each of a sign, such as a comma. */
export function splitAt(tokens: readonly Token[], sign: string): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (isSign(token, sign)) parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts;
}

function unescaped(text: string): string {
  return text.replace(ESCAPE, (_, hex?: string, plain = "") =>
    hex ? String.fromCodePoint(Math.min(Number.parseInt(hex, 16), 0x10ffff)) : plain,
  );
}

/** Works out the inside of `calc()`. Returns `null` unless it is a sum of products that all have the same unit. */
function calculate(tokens: readonly Token[]): { value: number; text: string } | null {
  const terms: { value: number; text: string }[] = [];
  if (tokens.length % 2 === 0) return null;
  for (let i = 0; i < tokens.length; i += 2) {
    const { kind, value, text } = tokens[i];
    const [operator, last] = [tokens[i - 1], terms[terms.length - 1]];
    if (kind !== "number") return null;
    if (i === 0 || isSign(operator, "+")) terms.push({ value, text });
    else if (isSign(operator, "-")) terms.push({ value: -value, text });
    else if (isSign(operator, "/") && !text) last.value /= value;
    else if (isSign(operator, "*") && !(text && last.text)) {
      last.value *= value;
      last.text ||= text;
    } else return null;
  }
  const { text } = terms[0];
  if (terms.some((term) => term.text !== text)) return null;
  return { value: terms.reduce((sum, term) => sum + term.value, 0), text };
}
