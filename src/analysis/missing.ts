import type { Missing } from "../cells/input/missing-codes";
import type { Settings } from "./settings";

/** The setting as the functions' readers take it. */
export function missingList(missing: Settings["data"]["missing"]): Missing {
  return missing === null ? [] : [missing].flat();
}

/** The setting with these codes too. */
export function withMissing(missing: Settings["data"]["missing"], more: Missing): Settings["data"]["missing"] {
  const all = [...new Set([...missingList(missing), ...more])];
  return all.length === 1 && all[0] !== "none" ? all[0] : all;
}
