import { useEffect, type ReactNode } from "react";
import { fitJob, fitModel } from "../../../analysis/model/fitting";
import type { ModelledSetup, ReadySetup } from "../../../analysis/setup";
import { pluralise } from "../../../cells/wording";
import { calculation } from "../../state/calculation";
import { adoptFit, FITTING } from "../../state/fitting";
import { automatically } from "../../state/persistence";
import { useReady } from "../../state/setup";
import { Await, Message } from "../controls/feedback";
import { Stack } from "../controls/layout";
import { GivenModel } from "./given-model";
import { NeedsSamples } from "./needs-samples";

const FEWEST_TO_FIT = 4;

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
  if (model) return children({ ...setup, model });
  const { count } = setup.samples.points.summary;
  // A model of two variables needs more than the form has.
  const offersForm = (first.error !== null || first.cancelled) && setup.settings.kriging.method !== "cokriging";
  return (
    <Stack>
      {offersForm && count < FEWEST_TO_FIT ? (
        <Message intent="info">
          A variogram can’t be fitted to {pluralise(count, "sample")}, so kriging needs a given model.
        </Message>
      ) : (
        <Await result={first}>{() => null}</Await>
      )}
      {offersForm && <GivenModel setup={setup} />}
    </Stack>
  );
}

/** Renders its children with a model, which is fitted first if there is none, or typed if the fit fails. */
export function NeedsModel({ children }: NeedsModelProps) {
  return <NeedsSamples>{(setup) => <WithModel setup={setup}>{children}</WithModel>}</NeedsSamples>;
}

/** Renders its children only if there is a model; for a page that already has a `NeedsModel`. */
export function IfModelled({ children }: NeedsModelProps) {
  const setup = useReady();
  return setup?.settings.model ? children({ ...setup, model: setup.settings.model }) : null;
}
