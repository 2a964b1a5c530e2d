import equal from "fast-deep-equal";
import { addColumns, columnsFromPlaces } from "../../analysis/source/added-columns";
import { pluralise } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import { requireFileSize } from "../../io/tables/limits";
import { addressLabel } from "../../workbook/address";
import type { Control } from "../../workers/control";
import { chooseRoles } from "./choices";
import { inSamplesCrs, requireReady } from "./coordinate-system";
import { notify } from "./messages";
import { setSettings, usePane, workbook } from "./store";

/**
 * Makes a grid file a covariate. Its values at the samples go into a new column, unless a covariate's column has them
 * already. Covariates that have no grid are then dropped, since they would leave the drift without a map.
 */
export async function importCovariate(file: File, _: unknown, control: Control): Promise<void> {
  requireFileSize(file.size);
  const [{ readGrid }, { covariateFrom }] = await Promise.all([
    import("../../io/grids/read-grid"),
    import("../../analysis/map/covariate-grid"),
  ]);
  const grid = await readGrid(new Uint8Array(await file.arrayBuffer()));
  const { at, warnings } = await inSamplesCrs((samples, fileCrs) => covariateFrom(grid, samples, fileCrs));
  const setup = requireReady();
  const {
    samples,
    settings: { source },
  } = setup;
  if (!source) return;
  const name = `${file.name.replace(/\.\w+$/, "").trim()} grid`;
  let heading = name;
  for (let copy = 2; source.headers.includes(heading); copy++) heading = `${name} ${copy}`;
  const columns = await columnsFromPlaces(setup, [heading], (x, y) => [at(x, y)], control);
  const atSamples = Array.from(samples.points.rows, (row) => columns.rows[row][0]);
  const lacking = atSamples.filter((value) => value === null).length;
  if (lacking > 0) {
    throw new Refusal(
      `The grid has no value at ${lacking.toLocaleString("en")} of the ${pluralise(atSamples.length, "sample")}. Use one that covers them all, and check both coordinate systems.`,
    );
  }
  const { covariates } = source.roles;
  const cellsOf = (k: number) => Array.from(samples.points.rows, (row) => samples.covariates?.cells[row][k]);
  const same = covariates.find((_, k) => equal(cellsOf(k), atSamples));
  const grids = new Map(usePane.getState().covariateGrids);
  const report = (text: string) => notify(warnings.length > 0 ? "warning" : "success", [text, ...warnings].join(" "));
  if (same !== undefined) {
    usePane.setState({ covariateGrids: grids.set(source.headers[same], at) });
    return report(`The grid matches the column “${source.headers[same]}”, and the map now uses it.`);
  }
  const added = await addColumns(workbook(), source, columns, control);
  setSettings({ source: added.source });
  chooseRoles({ covariates: [...covariates.filter((column) => grids.has(source.headers[column])), added.first] });
  usePane.setState({ covariateGrids: grids.set(added.source.headers[added.first], at) });
  report(`The grid's values at the samples are in ${addressLabel(added.area)}, which is now a covariate.`);
}
