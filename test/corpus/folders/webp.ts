export { stillChecks as default } from "../compare.ts";
