import type { Figure } from "../../../reports/figure/page";
import { withResolution } from "../../../reports/figure/png-resolution";
import type { Control } from "../../../workers/control";
import { download, fileName, pngOf } from "../controls/download";
import { imageOf, SCALE } from "../plots/picture";
import { insertPicture } from "../plots/picture-menu";

const PRINT_DPI = 300;
const SCREEN_DPI = 96;

async function painted({ svg, width, height }: Figure, scale: number): Promise<HTMLCanvasElement> {
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [width, height].map((length) => Math.round(scale * length));
  const context = canvas.getContext("2d");
  if (!context) throw new Error("This browser can't make a picture of the figure. Save it as SVG.");
  context.drawImage(await imageOf(svg), 0, 0, canvas.width, canvas.height);
  return canvas;
}

export async function saveSvg({ svg, title }: Figure): Promise<void> {
  download(new Blob([svg], { type: "application/octet-stream" }), fileName(title, "svg"));
}

export async function savePng(figure: Figure): Promise<void> {
  const png = await pngOf(await painted(figure, PRINT_DPI / SCREEN_DPI));
  const parts = withResolution(new Uint8Array(await png.arrayBuffer()), PRINT_DPI);
  download(new Blob(parts, { type: "image/png" }), fileName(figure.title, "png"));
}

export async function putInSheet(figure: Figure, control: Control): Promise<void> {
  await insertPicture(await painted(figure, SCALE), control);
}
