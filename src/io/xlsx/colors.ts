import type { XmlElement } from "./archive";

/** For chart series that have no colour of their own. */
const SERIES_COLORS = ["#2a7ab9", "#d9730d", "#2e9e6b", "#b0559c"];

export const seriesColor = (index: number): string => SERIES_COLORS[index % SERIES_COLORS.length];

/** The plain line of `bottomBorder`. */
export const PLAIN_BORDER = { style: "thin", color: "#808080" };

/** "RRGGBB", from `#rrggbb` or `#rgb`. Anything else would break the file, and gives black. */
export function hexOf(color: string): string {
  const digits = /^#([\da-f]{6}|[\da-f]{3}$)/i.exec(color)?.[1].toUpperCase() ?? "000000";
  return digits.length === 3 ? digits.replace(/./g, "$&$&") : digits;
}

export const argbOf = (color: string): string => `FF${hexOf(color)}`;

/** In the order in which cells number them, with Office's own colours for a file that has no theme. */
const THEME = {
  lt1: "ffffff",
  dk1: "000000",
  lt2: "e7e6e6",
  dk2: "44546a",
  accent1: "4472c4",
  accent2: "ed7d31",
  accent3: "a5a5a5",
  accent4: "ffc000",
  accent5: "5b9bd5",
  accent6: "70ad47",
  hlink: "0563c1",
  folHlink: "954f72",
};

const PRIMARIES = "000000 ffffff ff0000 00ff00 0000ff ffff00 ff00ff 00ffff";
/** The palette of Excel 97. The two numbers after it stand for the system's text and background. */
const INDEXED = `${PRIMARIES} ${PRIMARIES}
  800000 008000 000080 808000 800080 008080 c0c0c0 808080 9999ff 993366 ffffcc ccffff 660066 ff8080 0066cc ccccff
  000080 ff00ff ffff00 00ffff 800080 800000 008080 0000ff 00ccff ccffff ccffcc ffff99 99ccff ff99cc cc99ff ffcc99
  3366ff 33cccc 99cc00 ffcc00 ff9900 ff6600 666699 969696 003366 339966 003300 333300 993300 993366 333399 333333`.split(
  /\s+/,
);

const channelsOf = (color: string) => [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));

const colorOf = (channels: number[]) =>
  `#${channels.map((each) => Math.round(each).toString(16).padStart(2, "0")).join("")}`;

export const halfway = (one: string, other: string): string =>
  colorOf(channelsOf(one).map((channel, index) => (channel + channelsOf(other)[index]) / 2));

/** A tint moves a colour's lightness towards black (−1) or white (1), and keeps its hue and saturation. */
function tinted(color: string, tint: number): string {
  const channels = channelsOf(color);
  const lightness = (Math.max(...channels) + Math.min(...channels)) / 2;
  const moved = tint < 0 ? lightness * (1 + tint) : lightness + (255 - lightness) * tint;
  const room = (level: number) => Math.min(level, 255 - level);
  const scale = room(lightness) > 0 ? room(moved) / room(lightness) : 0;
  return colorOf(channels.map((channel) => moved + (channel - lightness) * scale));
}

const fromHex = (digits: string | undefined) =>
  digits && /[\da-f]{6}$/i.test(digits) ? `#${digits.slice(-6).toLowerCase()}` : undefined;

/** Turns a file's ways of naming a colour into `#rrggbb`. An automatic colour gives undefined. */
export class Palette {
  private readonly theme: Map<string, string | undefined>;
  private readonly indexed: string[];

  constructor(theme: XmlElement | undefined, styles: XmlElement | undefined) {
    const scheme = theme?.child("themeElements", "clrScheme");
    const own = (name: string) => scheme?.val(name, "srgbClr") ?? scheme?.child(name, "sysClr")?.attribute("lastClr");
    this.theme = new Map(Object.entries(THEME).map(([name, usual]) => [name, fromHex(own(name) || usual)]));
    this.indexed =
      styles?.child("colors", "indexedColors")?.children.map(({ attribute }) => attribute("rgb")) ?? INDEXED;
  }

  /** Of an element of a cell's style or a colour scale. */
  of(element: Pick<XmlElement, "attribute"> | undefined): string | undefined {
    if (!element) return undefined;
    const [theme, indexed, rgb, tint] = ["theme", "indexed", "rgb", "tint"].map(element.attribute);
    const color = theme
      ? [...this.theme.values()][Number(theme)]
      : fromHex(indexed ? this.indexed[Number(indexed)] : rgb);
    return color && Math.abs(Number(tint)) <= 1 ? tinted(color, Number(tint)) : color;
  }

  /** Of a drawing's `solidFill`. */
  ofFill(fill: XmlElement | undefined): string | undefined {
    return fromHex(fill?.val("srgbClr")) ?? this.theme.get(fill?.val("schemeClr") ?? "");
  }
}
