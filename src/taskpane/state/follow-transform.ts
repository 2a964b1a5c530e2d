import { chooseTransformFor, transformJob, type TransformJob } from "../../analysis/calls/choose-transform";
import { awaitsTransform } from "../../analysis/transform";
import { adoptTransform, chooseTransform } from "./choices";
import { LatestResult } from "./latest-result";
import { notify } from "./messages";
import { automatically } from "./persistence";
import { sameInputs } from "./same-inputs";
import { currentReady } from "./setup";
import { currentSettings, usePane } from "./store";

/** The automatic transform follows the samples until there is a model, and then stays as that model describes it. */
function wantedJob(): TransformJob | null {
  const setup = currentReady();
  if (setup?.settings.data.transform !== "auto") return null;
  const isModelled = setup.settings.model !== null || usePane.getState().undo.length > 0;
  return isModelled && !awaitsTransform(setup.settings) ? null : transformJob(setup);
}

export function followTransform(): void {
  const chooser = new LatestResult("Choosing a transform", chooseTransformFor);
  function update(): void {
    const job = wantedJob();
    chooser.request(job);
    const { value, inputs, busy } = chooser.store.getState();
    if (job && value && !busy && sameInputs(inputs, job)) automatically(() => adoptTransform(value));
  }
  chooser.store.subscribe(({ value, error, cancelled, busy }, before) => {
    if (busy) return;
    if (value && before.busy) queueMicrotask(update);
    if ((error === null && !cancelled) || !awaitsTransform(currentSettings())) return;
    chooseTransform("none", null);
    notify("info", `No transform was chosen, so the values are kriged as they are. ${error ?? ""}`);
  });
  usePane.subscribe(({ settings, samples }, before) => {
    if (settings !== before.settings || samples !== before.samples) update();
  });
  update();
}
