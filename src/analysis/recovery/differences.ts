import equal from "fast-deep-equal";
import type { FunctionOptions, OptionName } from "../../cells/options/option-values";
import { DEFAULT_CELLS } from "../../cells/options/grid";
import type { CallTemplate } from "../calls/call-template";
import { covariogramTemplates, declusterTemplate, validationTemplate, variogramTemplate } from "../calls/templates";
import { mapJob } from "../map/maps";
import type { ModelledSetup } from "../setup";
import { areaJob, nextJob, totalJob } from "../site/site-jobs";
import { azimuthsOf } from "../variogram/classes";
import { optionsOf, type SheetCall } from "./sheet-calls";
import { NUMBER_PARAMETERS, parametersOf } from "./signatures";

// Settings were found rightly if the pane would write the same calls from them.

/** Values that the pane leaves out, and a user may type. */
const DEFAULTS: FunctionOptions = {
  geometry: "planar",
  transform: "none",
  shift: 0,
  start: 0,
  estimator: "matheron",
  tolerance: 22.5,
  method: "ordinary",
  output: ["estimate"],
  search: "circle",
  error: 0,
  cells: DEFAULT_CELLS,
  mask: "none",
  side: "above",
};

const DEFAULT_ARGUMENTS = { power: 2, degree: 1 };

/** The pane keeps these, and writes them only where they are used. */
const KEPT_UNUSED: OptionName[] = ["threshold", "confidence"];

function templateFor({ name, options }: SheetCall, setup: ModelledSetup): CallTemplate {
  const azimuths = azimuthsOf(setup);
  const azimuth = azimuths.find((each) => each === options.azimuth) ?? azimuths[0];
  switch (name) {
    case "SEMIVARIOGRAM":
      return variogramTemplate(setup, azimuth);
    case "CROSSVARIOGRAM":
      return covariogramTemplates(setup, azimuth)[1];
    case "KRIGCV":
    case "KRIGCVSTATS":
      return validationTemplate(setup, name);
    case "DECLUSTER":
      return declusterTemplate(setup);
    case "KRIGTOTAL":
      return totalJob(setup).template;
    case "KRIGAREA":
      return areaJob(setup, []).template;
    case "KRIGNEXT":
      return nextJob(setup).template;
    default:
      return mapJob(setup).template;
  }
}

/** What a call has otherwise than the pane would write it: the names of options, or else a few words. */
export function differencesOf(call: SheetCall, principal: SheetCall, setup: ModelledSetup): string[] {
  const { name, args } = templateFor(call, setup);
  if (name !== call.name) return ["method"];
  const written = Object.fromEntries(parametersOf(name).map((parameter, index) => [parameter, args[index] ?? null]));
  const isUniversal = name === "UKRIGE" || call.options.method === "universal";
  const defaults = {
    ...DEFAULTS,
    ...(isUniversal && { drift: "linear" }),
    ...(name === "KRIGSIM" && { transform: "nscore" }),
  };
  const given = { ...defaults, ...call.options };
  const wanted = { ...defaults, ...optionsOf(name, typeof written.options === "string" ? written.options : null) };
  const options = (Object.keys({ ...given, ...wanted }) as OptionName[]).filter(
    (option) => !equal(given[option], wanted[option]) && (option in wanted || !KEPT_UNUSED.includes(option)),
  );
  const { coords, values, secondCoords = coords, boundary } = call.columns;
  const own = principal.columns;
  const hasOtherSamples = !equal([coords, secondCoords, values[0]], [own.coords, own.coords, own.values[0]]);
  const hasOtherBoundary = "boundary" in written && !equal(boundary, own.boundary);
  const numbers: SheetCall["numbers"] = { ...DEFAULT_ARGUMENTS, ...call.numbers };
  const hasOtherNumber = NUMBER_PARAMETERS.some((each) => {
    const isConstant = written[each] === null || typeof written[each] === "number";
    return isConstant && written[each] !== (numbers[each] ?? null);
  });
  return [
    ...(hasOtherSamples ? ["samples"] : []),
    ...(hasOtherBoundary ? ["boundary"] : []),
    ...(hasOtherNumber ? ["arguments"] : []),
    ...options,
  ];
}
