import { create } from "zustand";
import type { ReadySetup } from "../../analysis/setup";
import { extentOf } from "../../core/math/numbers";
import { Cancelled, Refusal } from "../../core/refusal";
import type { SamplePlace } from "../../io/boundaries/convert-boundary";
import { WGS84, type Crs } from "../../io/crs/crs";
import type { Settings } from "../../analysis/settings";
import { currentReady } from "./setup";
import { change, currentSettings, usePane } from "./store";

/** The samples' coordinate system. Unless another is chosen, degrees are in WGS 84. */
export async function samplesCrs({ crs, geometry }: Pick<Settings["data"], "crs" | "geometry">): Promise<Crs | null> {
  if (crs === null) return geometry === "lonlat" ? WGS84 : null;
  return (await import("../../io/crs/catalogue")).crsWithCode(crs) ?? null;
}

export function chooseCrs(crs: Crs | null): void {
  const code = crs?.code ?? null;
  if (code === currentSettings().data.crs) return;
  // They were converted under the system that is now replaced.
  usePane.setState({ covariateGrids: new Map() });
  change("data", { crs: code });
}

export interface CrsQuestion {
  of: "samples" | "file";
  text: string;
  answer: (crs: Crs | null) => void;
}

export const useCrsQuestion = create<{ question: CrsQuestion | null }>(() => ({ question: null }));

function askCrs(of: CrsQuestion["of"], text: string): Promise<Crs | null> {
  useCrsQuestion.getState().question?.answer(null);
  return new Promise((resolve) => {
    const answer = (crs: Crs | null) => {
      useCrsQuestion.setState({ question: null });
      resolve(crs);
    };
    useCrsQuestion.setState({ question: { of, text, answer } });
  });
}

export function requireReady(): ReadySetup {
  const setup = currentReady();
  if (!setup) throw new Refusal("The samples can't be read. The Data page says why.");
  return setup;
}

/** Brings a file into the samples' coordinates, and asks for each coordinate system that `convert` finds missing. */
export async function inSamplesCrs<Result>(
  convert: (samples: SamplePlace, fileCrs: Crs | null) => Promise<Result>,
): Promise<Result> {
  const { UnknownCrs } = await import("../../io/boundaries/convert-boundary");
  const { samples, settings } = requireReady();
  const [x, y] = [samples.points.x, samples.points.y].map(extentOf);
  const place = { inDegrees: settings.data.geometry === "lonlat", box: { min: [x[0], y[0]], max: [x[1], y[1]] } };
  const known = { samples: await samplesCrs(settings.data), file: null as Crs | null };
  for (;;) {
    try {
      return await convert({ ...place, crs: known.samples }, known.file);
    } catch (error) {
      if (!(error instanceof UnknownCrs)) throw error;
      known[error.of] = await askCrs(error.of, error.message);
      if (!known[error.of]) throw new Cancelled();
      if (error.of === "samples") chooseCrs(known.samples);
    }
  }
}
