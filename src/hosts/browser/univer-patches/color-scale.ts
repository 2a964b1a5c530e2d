// Univer's `max` for a colour scale is never below 0, so a map of negative values wouldn't reach the top colour.
import { CFValueType } from "@univerjs/preset-sheets-conditional-formatting";

/** The highest value in a colour scale's range. */
export const highestValue = () => ({ type: CFValueType.percent, value: 100 });
