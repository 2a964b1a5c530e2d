import { useEffect, type ReactNode } from "react";
import { fitJob, fitModel } from "../../../analysis/model/fitting";
import type { ModelledSetup, ReadySetup } from "../../../analysis/setup";
import { calculation } from "../../state/calculation";
import { adoptFit, FITTING } from "../../state/fitting";
import { automatically } from "../../state/persistence";
import { useReady } from "../../state/setup";
import { Await } from "../controls/feedback";
import { NeedsSamples } from "./needs-samples";

const useFirstFit = calculation(FITTING, fitModel);

interface NeedsModelProps {
  children: (setup: ModelledSetup) => ReactNode;
}

function WithModel({ setup, children }: NeedsModelProps & { setup: ReadySetup }) {
  const { model } = setup.settings;
  const first = useFirstFit(model ? null : fitJob(setup));
  const fit = first.busy || first.stale ? null : first.value;
  useEffect(() => {
    if (fit) automatically(() => adoptFit(fit));
  }, [fit]);
  return model ? children({ ...setup, model }) : <Await result={first}>{() => null}</Await>;
}

/** Renders its children with a model, which is fitted first if there is none. */
export function NeedsModel({ children }: NeedsModelProps) {
  return <NeedsSamples>{(setup) => <WithModel setup={setup}>{children}</WithModel>}</NeedsSamples>;
}

/** Renders its children only if there is a model; for a page that already has a `NeedsModel`. */
export function IfModelled({ children }: NeedsModelProps) {
  const setup = useReady();
  return setup?.settings.model ? children({ ...setup, model: setup.settings.model }) : null;
}
