import { expect, test } from "vitest";
import { inBrowserForm } from "./info-log.ts";

test.each([
  ["0:12(10): error: no x", "ERROR: 0:12: no x"],
  ["0:3(1): warning: unused\n0:4(2): preprocessor error: no x", "0:3(1): warning: unused\nERROR: 0:4: no x"],
  ["0(7) : error C1008: no x", "ERROR: 0:7: no x"],
  ["0:9: L0002: no x", "ERROR: 0:9: no x"],
  ["ERROR: 0:5: no x", "ERROR: 0:5: no x"],
])("a driver's %j reads as a browser's %j", (log, expected) => {
  expect(inBrowserForm(log)).toBe(expected);
});
