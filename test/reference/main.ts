import { report, runnerArguments } from "../checks.ts";
import { referenceChecks, referenceFiles } from "./cases.ts";

const { folder, filter } = runnerArguments("reference");
const files = referenceFiles(folder).filter((file) => file.includes(filter));
await report((await Promise.all(files.map((file) => referenceChecks(folder, file)))).flat());
