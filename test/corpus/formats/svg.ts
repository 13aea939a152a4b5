import type { Check } from "../../checks.ts";

export default (_folder: string, answers: unknown[]): Check[] =>
  answers.map(() => ({ name: "(left out: SVG is vector graphics, which these checks do not compare)" }));
