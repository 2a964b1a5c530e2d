import type { Scene } from "./scene";

export interface Preset {
  name: string;
  /** What to see, which is true only until the layout or the model is changed. */
  lesson: string;
  /** What to try. */
  task: string;
  scene: Scene;
}

const usual = { type: "spherical", sill: 100, nuggetShare: 0, range: 60, ratio: 1, azimuth: 0, mean: 40 } as const;

function scene(target: [number, number], samples: [number, number, number][], changes: Partial<Scene> = {}): Scene {
  return {
    ...usual,
    target: { x: target[0], y: target[1] },
    samples: samples.map(([x, y, value]) => ({ x, y, value })),
    ...changes,
  };
}

// prettier-ignore
export const presets: Preset[] = [
  {
    name: "Redundancy in a cluster",
    lesson: "All four are equally far from the target, but 2, 3 and 4 say much the same, and share about the weight of one.",
    task: "Drag samples 2, 3 and 4 apart.",
    scene: scene([50, 50], [[25, 50, 30], [74, 57, 52], [75, 50, 55], [74, 43, 50]]),
  },
  {
    name: "Screening",
    lesson: "Sample 2 hides behind sample 1: it is as near as sample 3, but its weight is negative.",
    task: "Drag sample 2 out of sample 1’s shadow.",
    scene: scene([50, 50], [[62, 50, 45], [76, 50, 60], [24, 50, 30], [50, 80, 38], [50, 20, 42]]),
  },
  {
    name: "The nugget evens the weights",
    lesson: "Half of the variance is nugget, so even the nearest sample is only partly trusted.",
    task: "Slide the nugget to 0%, then to 100%.",
    scene: scene([50, 50], [[57, 55, 60], [30, 62, 35], [40, 22, 30], [85, 30, 45]], { nuggetShare: 0.5 }),
  },
  {
    name: "Anisotropy",
    lesson: "All four are equally far, but values stay alike for longer from west to east, so 1 and 2 count for more.",
    task: "Turn the azimuth.",
    scene: scene([50, 50], [[30, 50, 55], [70, 50, 50], [50, 70, 30], [50, 30, 25]], { range: 48, ratio: 0.4, azimuth: 90 }),
  },
  {
    name: "A target beyond the range",
    lesson: "No sample is within range. Simple kriging returns the known mean; ordinary kriging must estimate the mean, and pays in variance.",
    task: "Drag the target towards the samples.",
    scene: scene([70, 68], [[12, 40, 55], [22, 18, 60], [32, 36, 48], [48, 12, 52]], { range: 30 }),
  },
];
