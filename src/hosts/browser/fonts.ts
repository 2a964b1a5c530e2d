// The grid's font is Arial, and our sheets' columns are sized for it. Where it is missing, as on many Linux systems, the
// browser's own choice is up to a sixth wider, which clips headers and turns numbers into ##.

const SAMPLE = "Semivariance 0123456789";
/** The sample's width in Arial, in ems. */
const ARIAL_WIDTHS = { normal: 11.9, bold: 12.29 };
/** Common fonts of systems that lack Arial. */
const SUBSTITUTES = ["Noto Sans", "Roboto", "Open Sans", "Ubuntu", "DejaVu Sans"];

type Weight = keyof typeof ARIAL_WIDTHS;

/** How many times as wide as in Arial the sample is, in the font that is now drawn for it. */
function widthOverArial(weight: Weight): number {
  const context = document.createElement("canvas").getContext("2d");
  if (!context) return 1;
  context.font = `${weight} 100px Arial`;
  return context.measureText(SAMPLE).width / 100 / ARIAL_WIDTHS[weight];
}

async function substitute(weight: Weight): Promise<void> {
  const names = SUBSTITUTES.flatMap((name) => (weight === "bold" ? [`${name} Bold`] : [name, `${name} Regular`]));
  const source = names.map((name) => `local("${name}")`).join(", ");
  const load = (scale: number) => {
    const descriptors = { weight, sizeAdjust: `${100 * scale}%` };
    return new FontFace("Arial", source, descriptors).load();
  };
  const unscaled = await load(1);
  document.fonts.add(unscaled);
  const scale = 1 / widthOverArial(weight);
  document.fonts.delete(unscaled);
  document.fonts.add(await load(scale));
}

/** If Arial is missing, puts an installed font in its place, scaled to Arial's width. */
export async function substituteForArial(): Promise<void> {
  if (Math.abs(widthOverArial("normal") - 1) < 0.01) return;
  // With none of the substitutes, the browser's choice stays.
  await Promise.allSettled([substitute("normal"), substitute("bold")]);
}
