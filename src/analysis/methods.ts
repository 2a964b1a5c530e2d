import type { Settings } from "./settings";

export type Method = Settings["kriging"]["method"];

export const methodNames: Record<Method, string> = {
  ordinary: "Ordinary kriging",
  simple: "Simple kriging",
  universal: "Universal kriging",
  external: "Kriging with external drift",
  cokriging: "Co-kriging",
};
