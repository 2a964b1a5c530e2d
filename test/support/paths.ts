import { join } from "node:path";

export const ROOT = join(__dirname, "../..");
export const SITE = join(ROOT, "dist/site");
