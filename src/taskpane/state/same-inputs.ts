import { isEqualWith } from "es-toolkit";

const isSamples = (value: unknown) =>
  typeof value === "object" && value !== null && "coords" in value && "points" in value;

/**
 * Compares two calculations' inputs by content, but samples by identity: they can have a million rows, and a reading
 * that finds the same cells keeps the same object.
 */
export const sameInputs = (one: unknown, other: unknown): boolean =>
  isEqualWith(one, other, (a, b) => (isSamples(a) || isSamples(b) ? a === b : undefined));
