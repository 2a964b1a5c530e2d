import metadata from "../../build/functions.json";
import { optionReaders } from "../../src/cells/options/option-values";
import * as functions from "../../src/functions";
import { optionsOf } from "../support/declarations";

test.each(metadata.functions.map(({ name, parameters }) => [name, parameters]))(
  "%s declares its own name, and options exactly if it has an options argument",
  (name, parameters) => {
    const { declaration } = functions[name];
    expect(declaration.name).toBe(name);
    expect(declaration.options.length > 0).toBe(parameters.some((parameter) => parameter.name === "options"));
  },
);

test("every option is taken by some function", () => {
  expect(new Set(Object.values(optionsOf).flat())).toEqual(new Set(Object.keys(optionReaders)));
});
