import { presets } from "../../../../src/taskpane/pages/learn/explorer/presets";
import { krigeScene } from "../../../../src/taskpane/pages/learn/explorer/weights";
import { expectRows, sum } from "../../../support/functions";

const sceneOf = (name: string) => presets.find((preset) => preset.name.includes(name)).scene;
const distancesIn = ({ samples, target }) => samples.map(({ x, y }) => Math.hypot(x - target.x, y - target.y));
const ordinaryWeights = async (scene) => (await krigeScene(scene)).ordinary.weights;

describe("each preset shows what it says", () => {
  test("three samples in a cluster weigh little more than a lone one as far away", async () => {
    const [lone, ...cluster] = await ordinaryWeights(sceneOf("cluster"));
    expect(distancesIn(sceneOf("cluster"))).toEqual([25, 25, 25, 25]);
    expect(sum(cluster)).toBeLessThan(1.35 * lone);
  });

  test("a screened sample has a negative weight, and an unscreened one as far away a positive one", async () => {
    const [distances, weights] = [distancesIn(sceneOf("Screening")), await ordinaryWeights(sceneOf("Screening"))];
    expect(distances[1]).toBe(distances[2]);
    expect(weights[1]).toBeLessThan(-0.005);
    expect(weights[2]).toBeGreaterThan(0.1);
  });

  test("the nugget evens the weights out", async () => {
    const scene = sceneOf("nugget");
    const [none, half, all] = await Promise.all(
      [0, scene.nuggetShare, 1].map((nuggetShare) => ordinaryWeights({ ...scene, nuggetShare })),
    );
    expect(none[0]).toBeGreaterThan(half[0] + 0.2);
    expect(half[0]).toBeGreaterThan(0.35);
    expectRows([all], [[0.25, 0.25, 0.25, 0.25]]);
  });

  test("anisotropy favours the samples along the major axis, and a quarter turn swaps them", async () => {
    const scene = sceneOf("Anisotropy");
    const [along, , across] = await ordinaryWeights(scene);
    expect(new Set(distancesIn(scene)).size).toBe(1);
    expect(along).toBeGreaterThan(3 * across);
    expectRows([await ordinaryWeights({ ...scene, azimuth: 0 })], [[across, across, along, along]]);
  });

  test("beyond the range, simple kriging gives the mean and the sill, and ordinary kriging a larger variance", async () => {
    const scene = sceneOf("beyond");
    const { simple, ordinary } = await krigeScene(scene);
    expectRows([[...simple.weights, simple.estimate, simple.variance]], [[0, 0, 0, 0, scene.mean, scene.sill]]);
    expect(ordinary.variance).toBeGreaterThan(1.2 * scene.sill);
  });
});
