import { tokens } from "@fluentui/react-components";

/** Colours for series in SVG. They follow the theme, and each series has its own symbol too. */
export const seriesColors = [
  tokens.colorBrandForeground1,
  tokens.colorPaletteDarkOrangeForeground1,
  tokens.colorPaletteGreenForeground1,
  tokens.colorPaletteBerryForeground1,
];

/** A canvas can't use theme variables, so its marks take a blue that shows on light and dark alike. */
export const canvasInk = "#2f86d6";
