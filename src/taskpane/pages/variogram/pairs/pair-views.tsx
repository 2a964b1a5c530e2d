import type { ReadySetup } from "../../../../analysis/setup";
import { More } from "../../../components/controls/layout";
import { CloudView } from "./cloud-view";
import { VariogramMap } from "./variogram-map";

/** What lies behind the variogram's points. */
export function PairViews({ setup }: { setup: ReadySetup }) {
  return (
    <>
      {setup.samples.dimensions > 1 && (
        <More title="Variogram map">
          <VariogramMap setup={setup} />
        </More>
      )}
      <More title="From cloud to variogram">
        <CloudView setup={setup} />
      </More>
    </>
  );
}
