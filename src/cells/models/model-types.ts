import { limits } from "../../core/limits";
import { modelTypes } from "../../core/models/families";
import type { ModelType } from "../../core/models/model";
import { Refusal } from "../../core/refusal";
import { listWithOr, nearestWord, quoted } from "../wording";

const letters = (text: string): string =>
  text
    .toLowerCase()
    .replace("é", "e")
    .replace(/[\s_-]+/g, "");

/** A type from its name, or from the first three or more letters of it. */
export function typeNamed(text: string, place: string): ModelType {
  const typed = letters(text);
  const found = typed.length >= 3 && modelTypes.find((type) => letters(type).startsWith(typed));
  if (found) return found;
  throw new Refusal(
    `${place}: ${quoted(text.trim())} is not a model type. Did you mean ${nearestWord(text, modelTypes)}? The types are ${listWithOr(modelTypes)}.`,
  );
}

/** The structures to fit besides the nugget, from a text such as "spherical+spherical"; undefined for "auto". */
export function typesToFit(text: string | undefined, place: string): ModelType[] | undefined {
  if (text === undefined || letters(text) === "auto") return undefined;
  const types = text
    .split("+")
    .map((each) => typeNamed(each, place))
    .filter((type) => type !== "nugget");
  if (types.length <= limits.fittedStructures) return types;
  throw new Refusal(
    `${place}: a fit can have ${limits.fittedStructures} structures besides the nugget, and this has ${types.length}. Use fewer.`,
  );
}
