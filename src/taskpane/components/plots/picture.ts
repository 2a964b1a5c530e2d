import { flushSync } from "react-dom";
import { create } from "zustand";
import type { Picture } from "../../../workbook/workbook";

/** A picture has this many pixels to each of the screen's. */
export const SCALE = 2;
const MARGIN = 10;
const TITLE_HEIGHT = 22;

/** An SVG drawn as an image doesn't get the page's styles, so these are inlined. */
const INLINED = ["fill", "stroke", "font-family", "font-size", "font-weight"];

async function svgImage(svg: SVGSVGElement): Promise<HTMLImageElement> {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const copies = copy.querySelectorAll<SVGElement>("*");
  svg.querySelectorAll("*").forEach((element, index) => {
    const style = getComputedStyle(element);
    for (const name of INLINED) copies[index].style.setProperty(name, style.getPropertyValue(name));
  });
  copy.querySelectorAll("[data-not-in-picture]").forEach((element) => element.remove());
  return imageOf(new XMLSerializer().serializeToString(copy));
}

export const svgAddress = (svg: string): string => `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;

export async function imageOf(svg: string): Promise<HTMLImageElement> {
  const image = new Image();
  image.src = svgAddress(svg);
  await image.decode();
  return image;
}

function backgroundOf(element: Element | null): string {
  if (!element) return "white";
  const color = getComputedStyle(element).backgroundColor;
  return /^rgba\(.*, 0\)$/.test(color) ? backgroundOf(element.parentElement) : color;
}

/** The id of the plot whose picture is being made. It is then drawn in full, however little room it has in the pane. */
export const usePicturedPlot = create<string | null>(() => null);

/** A plot's canvases and SVG, under its title, as one image. */
export function plotPicture(plot: HTMLElement, title: string): Promise<HTMLCanvasElement> {
  flushSync(() => usePicturedPlot.setState(plot.id, true));
  // The plot is copied before the first wait, so it is back as it was before the screen is painted.
  const picture = copyOf(plot, title);
  flushSync(() => usePicturedPlot.setState(null, true));
  return picture;
}

async function copyOf(plot: HTMLElement, title: string): Promise<HTMLCanvasElement> {
  const svg = plot.querySelector("svg");
  const picture = document.createElement("canvas");
  const context = picture.getContext("2d");
  if (!svg || !context) throw new Error("This browser can't make a picture of the plot.");
  const { width, height } = svg.getBoundingClientRect();
  picture.width = (width + 2 * MARGIN) * SCALE;
  picture.height = (height + TITLE_HEIGHT + 2 * MARGIN) * SCALE;

  context.fillStyle = backgroundOf(plot);
  context.fillRect(0, 0, picture.width, picture.height);
  context.setTransform(SCALE, 0, 0, SCALE, MARGIN * SCALE, (MARGIN + TITLE_HEIGHT) * SCALE);
  const { color, fontFamily } = getComputedStyle(plot);
  context.fillStyle = color;
  context.font = `600 13px ${fontFamily}`;
  context.fillText(title, 0, -8, width);
  for (const layer of plot.querySelectorAll("canvas")) {
    context.drawImage(layer, 0, 0, layer.clientWidth, layer.clientHeight);
  }
  context.drawImage(await svgImage(svg), 0, 0, width, height);
  return picture;
}

/** A plot's picture for a sheet, where it has the size that it has in the pane. */
export function sheetPicture(picture: HTMLCanvasElement): Picture {
  const png = picture.toDataURL("image/png").split(",")[1];
  return { png, width: picture.width / SCALE, height: picture.height / SCALE };
}
