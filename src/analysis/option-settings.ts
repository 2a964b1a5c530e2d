import type { FunctionOptions } from "../cells/options/option-values";
import type { Settings } from "./settings";

function transformOf({ transform, lambda = 1, shift = 0 }: FunctionOptions): Partial<Settings["data"]> {
  if (transform === "boxcox") return { transform, chosenTransform: { lambda, shift } };
  return transform === undefined || transform === "nscore" ? {} : { transform, chosenTransform: null };
}

/** The settings, changed by the options of a kriging or of a fit. A map shows the first output. */
export function withOptions(settings: Settings, options: FunctionOptions): Settings {
  const { error, mask, block, output } = options;
  /** A group of settings, with the options that have the same names. */
  const overridden = <Group>(group: Group, ...names: (keyof Group & keyof FunctionOptions)[]): Group => ({
    ...group,
    ...Object.fromEntries(names.flatMap((name) => (options[name] === undefined ? [] : [[name, options[name]]]))),
  });
  const { data, fit, kriging, validation, map } = settings;
  const search = ["nearest", "radius", "min", "search", "sectors"] as const;
  return {
    ...settings,
    data: {
      ...overridden(data, "nondetect", "detection", "geometry", "missing", "threshold"),
      ...transformOf(options),
    },
    fit: { ...overridden(fit, "anisotropy", "type"), method: options.fit ?? fit.method },
    kriging: {
      ...overridden(kriging, "method", "mean", "drift", ...search, "points", "confidence"),
      // A column of errors is one of the source's roles.
      ...(typeof error === "number" && { error }),
      ...(block && { blockX: block[0], blockY: block[1] ?? null, blockZ: block[2] ?? null }),
    },
    validation: overridden(validation, "folds"),
    map: {
      ...overridden(map, "cells", "step", "xmin", "xmax", "ymin", "ymax", "z"),
      ...(output && { layer: output[0] }),
      ...(mask && { hull: mask === "hull", near: mask === "near" }),
    },
  };
}
