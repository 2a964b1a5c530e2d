import { addColumns, columnsFromPlaces } from "../../../analysis/source/added-columns";
import { Refusal } from "../../../core/refusal";
import { crsLabel, utmZoneOf, WGS84 } from "../../../io/crs/crs";
import { addressLabel } from "../../../workbook/address";
import { runAction } from "../../state/activity";
import { chooseGeometry, chooseRoles } from "../../state/choices";
import { chooseCrs, requireReady, samplesCrs } from "../../state/coordinate-system";
import { notify } from "../../state/messages";
import { setSettings, workbook } from "../../state/store";

export const PROJECTING = "Projecting the samples";

/** Writes the samples' UTM coordinates into new columns, and makes those their x and y. */
export const projectSamples = () =>
  runAction(PROJECTING, async (control) => {
    const [{ findCrs }, { converter, datumWarning }] = await Promise.all([
      import("../../../io/crs/catalogue"),
      import("../../../io/crs/convert"),
    ]);
    const setup = requireReady();
    const { data, source, boundary } = setup.settings;
    if (!source || data.geometry !== "lonlat") return;
    if (boundary)
      throw new Refusal(
        "The boundary is in degrees too. Remove it on the Site page, project the samples, and then open its file again.",
      );
    const code = utmZoneOf(setup.samples.points.x, setup.samples.points.y);
    const [from, to] = [(await samplesCrs(data)) ?? WGS84, findCrs(code)];
    const zone = to.name.split(" ").at(-1);
    const columns = await columnsFromPlaces(
      setup,
      [`Easting ${zone} (m)`, `Northing ${zone} (m)`],
      converter(from, to),
      control,
    );
    const added = await addColumns(workbook(), source, columns, control);
    setSettings({ source: added.source });
    chooseRoles({ x: added.first, y: added.first + 1 });
    chooseGeometry("planar");
    chooseCrs(to);
    const warning = datumWarning(from, to);
    const text = `The coordinates in ${crsLabel(to)} are in ${addressLabel(added.area)}, and are now X and Y. They are values, so they won't follow edits to the degrees.`;
    notify(warning ? "warning" : "success", warning ? `${text} ${warning}` : text);
  });
