import { handlesOf } from "../../../../src/taskpane/pages/model/handles";

const model = [
  { type: "nugget", sill: 1, range: 0 },
  { type: "spherical", sill: 4, range: 300 },
];
const ellipse = [model[0], { ...model[1], minor: 100, azimuth: 30 }];
const view = { direction: null, maxDistance: 500 };
const grip = (of, name, seen = view) => handlesOf(of, [], seen).find(({ label }) => label === name);
const sills = (of) => of.map(({ sill }) => sill);

describe("handles", () => {
  test("sit at the nugget, the knee and the sill", () => {
    expect(handlesOf(model, [], view).map(({ at }) => at)).toEqual([
      { x: 0, y: 1 },
      { x: 300, y: 5 },
      { x: 500, y: 5 },
    ]);
  });

  test("the nugget leaves the total sill where it is", () => {
    expect(sills(grip(model, "Nugget").moved({ x: 0, y: 2.5 }))).toEqual([2.5, 2.5]);
  });

  test("no drag makes a sill negative or a range 0", () => {
    expect(sills(grip(model, "Sill").moved({ x: 500, y: 0 }))).toEqual([1, 0]);
    expect(sills(grip(model, "Nugget").moved({ x: 0, y: 9 }))).toEqual([9, 0]);
    expect(grip(model, "Range").moved({ x: 0, y: 5 })[1].range).toBeGreaterThan(0);
  });

  test("across an ellipse, the range handle is at the minor range and stretches the whole ellipse", () => {
    const across = grip(ellipse, "Range", { ...view, direction: { azimuth: 120, dip: 0 } });
    expect(across.at.x).toBeCloseTo(100);
    expect(across.moved({ x: 150, y: 5 })[1]).toMatchObject({ range: 450, minor: 150, azimuth: 30 });
  });

  test("a range beyond the plot is moved in proportion, and its handle stays with the pointer", () => {
    const far = [model[0], { ...model[1], range: 2000 }];
    const { at, moved } = grip(far, "Range");
    const longer = moved({ x: 1.05 * at.x, y: 0 });
    expect(longer[1].range).toBe(2100);
    const dragged = grip(longer, "Range", { ...view, atRest: far });
    expect(dragged.at.x).toBeCloseTo(1.05 * at.x);
    expect(dragged.moved({ x: at.x / 2, y: 0 })[1].range).toBe(1000);
  });

  test("a line without a sill is dragged by its end", () => {
    const line = [model[0], { type: "linear", sill: 2, range: 100 }];
    expect([grip(line, "Range"), grip(line, "Sill").at.y]).toEqual([undefined, 11]);
    expect(sills(grip(line, "Sill").moved({ x: 500, y: 6 }))).toEqual([1, 1]);
  });

  test("a locked parameter has no handle, and no other handle moves it", () => {
    const grips = handlesOf(model, [{}, { sill: true, range: true }], view);
    expect(grips.map(({ label }) => label)).toEqual(["Nugget"]);
    expect(sills(grips[0].moved({ x: 0, y: 2 }))).toEqual([2, 4]);
  });

  test("the correlation of two variables survives a drag", () => {
    const paired = [{ type: "spherical", sill: 4, range: 300, sill2: 9, crossSill: 3 }];
    expect(grip(paired, "Sill").moved({ x: 500, y: 1 })[0]).toMatchObject({ sill: 1, sill2: 9, crossSill: 1.5 });
  });
});
