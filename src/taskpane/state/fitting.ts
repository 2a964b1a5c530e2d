import equal from "fast-deep-equal";
import { addAnisotropy, type AddedAnisotropy } from "../../analysis/model/add-anisotropy";
import { fitJob, fitModel, refitModel, type FittedModel } from "../../analysis/model/fitting";
import { roundModel } from "../../analysis/model/structures";
import type { Lock } from "../../analysis/settings";
import type { ModelledSetup, ReadySetup } from "../../analysis/setup";
import { throwIfCancelled, type Control } from "../../workers/control";
import { runAction } from "./activity";
import { adoptTransform } from "./choices";
import { notify } from "./messages";
import { setModel } from "./model-history";
import { sameInputs } from "./same-inputs";
import { currentReady } from "./setup";
import { change, usePane } from "./store";

export const FITTING = "Fitting the model";

export function adoptFit(fit: FittedModel, locks: Lock[] = [], directions?: number[]): void {
  if (fit.transform) adoptTransform(fit.transform);
  const model = roundModel(fit.model, locks);
  setModel(model, locks, directions);
  usePane.setState({ fitted: { model, note: fit.note, isLeastSquares: fit.isLeastSquares } });
}

const inputsOf = (setup: ReadySetup) => [fitJob(setup), setup.settings.model, setup.settings.locks];

/** Runs a fit, and adopts it unless anything that it depends on has changed meanwhile. */
function runFit<Fit>(
  setup: ReadySetup,
  fit: (control: Control) => Promise<Fit>,
  adopt: (fit: Fit) => void,
): Promise<void> {
  return runAction(FITTING, async (control) => {
    const result = await fit(control);
    throwIfCancelled(control);
    const now = currentReady();
    if (now && !usePane.getState().dragStart && sameInputs(inputsOf(now), inputsOf(setup))) adopt(result);
    else
      notify("info", "The fit was discarded, because the model, the samples or their settings changed while it ran.");
  });
}

export const fitAction = (setup: ReadySetup) => runFit(setup, (control) => fitModel(fitJob(setup), control), adoptFit);

/** Fits a new model by least squares or automatically, and keeps to that way. */
export function fitBy(method: "variogram" | "auto"): void {
  change("fit", { method });
  const setup = currentReady();
  if (setup) void fitAction(setup);
}

export const refitAction = (setup: ModelledSetup) =>
  runFit(
    setup,
    (control) => refitModel(setup, control),
    (fit) => adoptFit(fit, setup.settings.locks),
  );

function adoptAnisotropy({ model, directions, note, isFit }: AddedAnisotropy): void {
  if (isFit) return adoptFit({ model, note }, [], directions);
  setModel(model, undefined, directions);
  if (note) notify("info", note);
}

/** Gives a structure the ellipse that the samples suggest. */
export async function addAnisotropyAction(index: number): Promise<void> {
  const setup = currentReady();
  if (!setup?.settings.model) return;
  const { model, locks } = setup.settings;
  const isLocked = locks.some((lock) => Object.values(lock).includes(true));
  const isAsFitted = !isLocked && equal(usePane.getState().fitted?.model, model);
  await runFit(setup, (control) => addAnisotropy({ ...setup, model }, index, isAsFitted, control), adoptAnisotropy);
}
