import { NeedsModel } from "../../components/analysis/needs-model";
import { BoundarySection } from "./boundary-section";
import { SiteResults } from "./results";

export function SitePage() {
  return (
    <NeedsModel>
      {(setup) => (
        <>
          <BoundarySection setup={setup} />
          <SiteResults setup={setup} />
        </>
      )}
    </NeedsModel>
  );
}
