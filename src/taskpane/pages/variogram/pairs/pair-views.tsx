import type { ReadySetup } from "../../../../analysis/setup";
import { Collapsible } from "../../../components/controls/layout";
import { CloudView } from "./cloud-view";
import { VariogramMap } from "./variogram-map";

/** Views of the pairs behind the variogram: the variogram map and the cloud. */
export function PairViews({ setup }: { setup: ReadySetup }) {
  return (
    <>
      {setup.samples.dimensions > 1 && (
        <Collapsible title="Variogram map">
          <VariogramMap setup={setup} />
        </Collapsible>
      )}
      <Collapsible title="From cloud to variogram">
        <CloudView setup={setup} />
      </Collapsible>
    </>
  );
}
