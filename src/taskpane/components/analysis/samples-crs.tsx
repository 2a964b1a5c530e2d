import type { ReadySetup } from "../../../analysis/setup";
import { extentOf } from "../../../core/math/numbers";
import { calculation } from "../../state/calculation";
import { chooseCrs, samplesCrs } from "../../state/coordinate-system";
import { Message } from "../controls/feedback";
import { CrsField } from "./crs-field";

type Query = Pick<ReadySetup["settings"]["data"], "crs" | "geometry"> & { middle: number[] };

const useSystem = calculation("Finding the coordinate system", async ({ middle, ...data }: Query) => {
  const crs = await samplesCrs(data);
  const isChosen = crs && data.crs !== null;
  return { crs, warning: isChosen && (await import("../../../io/crs/convert")).areaWarning(crs, middle[0], middle[1]) };
});

/** The samples' coordinate system, with a warning if they lie far from where it is used. */
export function SamplesCrs({ setup: { samples, settings } }: { setup: ReadySetup }) {
  const { crs, geometry } = settings.data;
  const middle = [samples.points.x, samples.points.y].map(extentOf).map(([low, high]) => (low + high) / 2);
  const { value, error } = useSystem({ crs, geometry, middle });
  const warning = error ?? value?.warning;
  return (
    <>
      <CrsField
        label="The samples’ coordinate system"
        value={value?.crs ?? null}
        inDegrees={geometry === "lonlat"}
        onChange={chooseCrs}
      />
      {warning && <Message intent="warning">{warning}</Message>}
    </>
  );
}
