export { Mask } from "./shape.ts";
