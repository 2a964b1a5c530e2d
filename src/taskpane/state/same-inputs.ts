import { isEqualWith } from "es-toolkit";

const isReading = (value: unknown) =>
  typeof value === "object" &&
  value !== null &&
  (("coords" in value && "points" in value) || ("cells" in value && "rings" in value));

/**
 * Compares two calculations' inputs by content, but samples and boundaries by identity: they can have a million rows,
 * and a reading that finds the same cells keeps the same object.
 */
export const sameInputs = (one: unknown, other: unknown): boolean =>
  isEqualWith(one, other, (a, b) => (isReading(a) || isReading(b) ? a === b : undefined));
