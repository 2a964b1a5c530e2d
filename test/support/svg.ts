import { DOMParser } from "@xmldom/xmldom";

/** An SVG document, which must be well-formed XML, and what a reader finds in it. */
export function readSvg(svg: string) {
  const onError = (_: string, message: string) => {
    throw new Error(message);
  };
  const all = [...new DOMParser({ onError }).parseFromString(svg, "image/svg+xml").getElementsByTagName("*")];
  const ofClass = (name: string) => all.filter((each) => each.getAttribute("class") === name);
  const inside = (name: string, tag: string) => ofClass(name).flatMap((each) => [...each.getElementsByTagName(tag)]);
  const words = (texts) => texts.filter((each) => !each.hasAttribute("aria-hidden")).map((each) => each.textContent);
  return {
    all,
    ofClass,
    inside,
    texts: words(all.filter(({ tagName }) => tagName === "text")) as string[],
    textsIn: (name: string): string[] => words(inside(name, "text")),
  };
}

/** A path's lines, each as its vertices. */
export const linesOf = (path): number[][][] =>
  path
    .getAttribute("d")
    .split("M")
    .slice(1)
    .map((line: string) => [...line.matchAll(/([-\d.]+) ([-\d.]+)/g)].map(([, x, y]) => [Number(x), Number(y)]));
