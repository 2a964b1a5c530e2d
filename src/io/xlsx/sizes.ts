// The units of xlsx, in pixels at 96 to the inch.

/** A column's width counts digits of the workbook's font, which in ours is 11-point Calibri. */
export const PIXELS_PER_CHARACTER = 7;
export const POINTS_PER_PIXEL = 0.75;
/** Drawings are measured in English Metric Units. */
export const EMUS_PER_PIXEL = 9525;

export const DEFAULT_COLUMN_WIDTH = 64;
export const DEFAULT_ROW_HEIGHT = 20;
