import { typeNamed } from "../../../src/cells/models/model-types";
import { families, modelTypes, shapeOf } from "../../../src/core/models/families";

describe.each(modelTypes)("the %s type", (type) => {
  const { gamma, bounded, rough, holeEffect } = families[type];
  const at = (u) => gamma(u, shapeOf({ type }));

  test("is found by its first three letters", () => expect(typeNamed(type.slice(0, 3), "type")).toBe(type));

  test("is declared bounded just if it settles at 1", () => expect(Math.abs(at(1e6) - 1) < 1e-3).toBe(bounded));

  test("is declared rough just if it leaves the origin at least as fast as a straight line", () =>
    expect(at(1e-8) > 0.5e-8).toBe(Boolean(rough)));

  test("is declared to have a hole effect just if it ever falls", () => {
    const falls = Array.from({ length: 300 }, (_, k) => at((k + 1) / 100) < at(k / 100) - 1e-9).includes(true);
    expect(falls).toBe(Boolean(holeEffect));
  });
});
