import { unitCandidates, valueUnit } from "../heading-units";
import type { Setup } from "../setup";

/** The units of a site's results. Each is null unless the headings give it. */
export interface SiteUnits {
  value: string | null;
  /** That of distances: km, if the coordinates are degrees. */
  length: string | null;
  /** That of a zone's size: an area, or in 3-D a volume. */
  size: string | null;
  isVolume: boolean;
  thickness: string | null;
  volume: string | null;
  /** What turns an area times a thickness into a volume. */
  volumeFactor: number;
  /** The cubic metres in a unit of volume. */
  cubicMetres: number | null;
}

const LENGTHS = [
  { unit: "m", spelling: /^(m|met(er|re)s?)$/i, metres: 1 },
  { unit: "km", spelling: /^(km|kilomet(er|re)s?)$/i, metres: 1000 },
  { unit: "cm", spelling: /^cm$/i, metres: 0.01 },
  { unit: "mm", spelling: /^mm$/i, metres: 0.001 },
  { unit: "ft", spelling: /^((us ?)?(ft|feet|foot)|ftus)$/i, metres: 0.3048 },
  { unit: "yd", spelling: /^(yd|yards?)$/i, metres: 0.9144 },
  { unit: "mi", spelling: /^(mi|miles?)$/i, metres: 1609.344 },
];
type Length = (typeof LENGTHS)[number];
const [METRE, KILOMETRE, , , FOOT, , MILE] = LENGTHS;

function lengthIn(heading: string): Length | null {
  // A height's unit may be followed by its datum, as in "m bgl".
  const texts = unitCandidates(heading).flatMap((text) => [text, ...text.split(/[\s,;]+/)]);
  return LENGTHS.find(({ spelling }) => texts.some((text) => spelling.test(text))) ?? null;
}

function volumeUnits(plan: Length | null, height: Length | null) {
  const isKnown = plan && height;
  const size = isKnown && (plan === height ? `${plan.unit}³` : `${plan.unit}²·${height.unit}`);
  const cubicMetres = isKnown && plan.metres ** 2 * height.metres;
  return { size, isVolume: true, thickness: null, volume: size, volumeFactor: 1, cubicMetres };
}

function areaUnits(plan: Length | null) {
  // Nobody gives a layer's thickness in kilometres or miles.
  const layer = plan === KILOMETRE ? METRE : plan === MILE ? FOOT : plan;
  return {
    size: plan && `${plan.unit}²`,
    isVolume: false,
    thickness: layer?.unit ?? null,
    volume: layer && `${layer.unit}³`,
    volumeFactor: plan && layer ? Math.round((plan.metres / layer.metres) ** 2) : 1,
    cubicMetres: layer && layer.metres ** 3,
  };
}

export function siteUnits({ samples, settings }: Setup): SiteUnits {
  const [x, y, z = null] = samples.coords.names.map(lengthIn);
  const plan = settings.data.geometry === "lonlat" ? KILOMETRE : x === y ? x : null;
  return {
    value: valueUnit(samples.values.names[0]),
    length: plan?.unit ?? null,
    ...(samples.dimensions === 3 ? volumeUnits(plan, z) : areaUnits(plan)),
  };
}

/** A label such as "Area (m²)". */
export const labelled = (name: string, unit: string | null): string => (unit ? `${name} (${unit})` : name);

export const distanceLabel = (setup: Setup): string => labelled("Distance", siteUnits(setup).length);

/** What follows a number: " m²", "%", or nothing. */
export const unitSuffix = (unit: string | null): string => (unit === null ? "" : unit === "%" ? unit : ` ${unit}`);

export const sizeName = ({ isVolume }: SiteUnits): string => (isVolume ? "Volume" : "Area");
