import { autofit } from "../../../src/core/autofit/autofit";
import { loadKernels } from "../../../src/core/kernels/workspace";
import { autofit as autofitOnWorkers } from "../../../src/workers/autofit";
import { field, nuggetAnd, samplesOf, scatter } from "../../support/fields";

beforeAll(() => loadKernels());

test.each([
  ["an anisotropic field", [1000, 1000], { minor: 80, azimuth: 40 }, "auto", true],
  ["least squares", [1000, 1000], {}, "wls", true],
  ["axes in different units", [1000, 0.1], { minor: 0.03, azimuth: 90 }, "auto", false],
])("for %s, the workers' model is that of one thread", async (_, sides, shape, method, isShared) => {
  const points = scatter(200, 1, sides);
  const values = field(points, nuggetAnd(0.1, "exponential", 1, 400, shape), 1);
  const plan = { samples: samplesOf(points, values), method, anisotropy: "auto" };
  const [tasks, onProgress] = [[], jest.fn()];
  expect(await autofitOnWorkers(plan, { onTask: (task) => tasks.push(task), onProgress })).toEqual(autofit(plan));
  expect(tasks.includes("fitStep")).toBe(isShared);
  expect(onProgress).not.toHaveBeenCalled();
});
