import * as functions from "../../src/functions";

/** The options that each function declares, for the functions that have any. */
export const optionsOf = Object.fromEntries(
  Object.entries(functions)
    .map(([name, { declaration }]) => [name, declaration.options])
    .filter(([, options]) => options.length > 0),
);
