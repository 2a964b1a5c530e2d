import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { ReadySetup } from "../../../analysis/setup";
import { awaitsTransform } from "../../../analysis/transform";
import { useReady } from "../../state/setup";
import { goTo, usePane } from "../../state/store";
import { Message } from "../controls/feedback";

export function GoButton({ page, children }: { page: string; children: string }) {
  return (
    <Button size="small" style={{ flexShrink: 0 }} onClick={() => goTo(page)}>
      {children}
    </Button>
  );
}

/** Renders its children only if there are usable samples; for a page that already has a `NeedsSamples`. */
export function IfReady({ children }: { children: (setup: ReadySetup) => ReactNode }) {
  const setup = useReady();
  return setup && !awaitsTransform(setup.settings) ? children(setup) : null;
}

/** Renders its children if there are usable samples, and otherwise a link to the Data page. */
export function NeedsSamples({ children }: { children: (setup: ReadySetup) => ReactNode }) {
  const setup = useReady();
  const hasSource = usePane((state) => state.settings.source !== null);
  const isReading = usePane((state) => !state.samples && !state.sourceError);
  if (setup) return awaitsTransform(setup.settings) ? null : children(setup);
  if (hasSource && isReading) return null;
  return (
    <Message intent={hasSource ? "error" : "info"} action={<GoButton page="data">Go to Data</GoButton>}>
      {hasSource ? "The samples can’t be used as they are. The Data page says why." : "Choose your samples first."}
    </Message>
  );
}
