import { NeedsModel } from "../../components/analysis/needs-model";
import { BoundarySection } from "./boundary-section";

export function SitePage() {
  return <NeedsModel>{(setup) => <BoundarySection setup={setup} />}</NeedsModel>;
}
