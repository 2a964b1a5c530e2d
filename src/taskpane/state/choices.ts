import equal from "fast-deep-equal";
import { withMissing } from "../../analysis/missing";
import { defaultSettings, type Roles, type Settings } from "../../analysis/settings";
import { coordinateColumns } from "../../analysis/source/roles";
import type { Missing } from "../../cells/input/missing-codes";
import type { Transform } from "../../core/data/transform";
import { forgetModel, setModel } from "./model-history";
import { change, currentSettings, setSettings, usePane } from "./store";

// Choices that change what is modelled, and so reset other settings.

/** Returns every setting that is a distance or a place to its default. */
function forgetDistances(): void {
  const { variogram, map } = defaultSettings;
  const { near, hatch } = currentSettings().map;
  setSettings({ variogram, map: { ...map, near, hatch } });
  change("kriging", { radius: null, blockX: null, blockY: null, blockZ: null });
  change("data", { declusterCell: null });
  change("site", { thickness: null, spacing: null, zmin: null, zmax: null });
  usePane.setState({ covariateGrids: new Map() });
}

/** Drops a model that no longer suits the values. The next page that needs one fits it; Undo restores the old one. */
function discardModel(): void {
  setSettings({ link: null, pinned: null });
  setModel(null, []);
}

export function chooseRoles(changes: Partial<Roles>): void {
  const { source, data, kriging } = currentSettings();
  if (!source) return;
  const [before, roles] = [source.roles, { ...source.roles, ...changes }];
  if (equal(before, roles)) return;
  const moved = !equal(coordinateColumns(before), coordinateColumns(roles));
  // The old samples are cleared at once, so that nothing is fitted to them while the new ones are read.
  usePane.setState({ samples: null });
  if (moved) forgetDistances();
  if (![roles.x, roles.y].every((column) => column === before.x || column === before.y)) change("data", { crs: null });
  if (roles.value !== before.value) {
    change("data", { threshold: null, transform: data.transform === "auto" ? "auto" : "none" });
    change("kriging", { mean: null, error: null });
    change("figure", { title: "", levels: null });
  }
  if (moved || roles.value !== before.value) forgetModel();
  else if (kriging.method === "cokriging" && roles.second !== before.second) discardModel();
  else if (kriging.method === "external" && !equal(roles.covariates, before.covariates)) discardModel();
  setSettings({ source: { ...source, roles } });
}

export function chooseTransform(transform: Settings["data"]["transform"], threshold: number | null): void {
  forgetModel();
  change("data", { transform, threshold, chosenTransform: null });
  change("kriging", { mean: null, error: null });
  change("map", { layer: "estimate" });
}

/** Takes what the automatic transform has chosen. Models of the values under another choice are dropped. */
export function adoptTransform({ lambda, shift }: Transform): void {
  if (equal({ lambda, shift }, currentSettings().data.chosenTransform)) return;
  forgetModel({ lambda, shift });
}

export function chooseNonDetects(changes: Partial<Pick<Settings["data"], "nondetect" | "detection">>): void {
  const { data } = currentSettings();
  if (equal(data, { ...data, ...changes })) return;
  usePane.setState({ samples: null });
  forgetModel();
  change("data", changes);
}

export function chooseThreshold(threshold: number | null): void {
  if (currentSettings().data.transform === "indicator") discardModel();
  change("data", { threshold });
}

export function chooseMissing(missing: Settings["data"]["missing"]): void {
  if (equal(missing, currentSettings().data.missing)) return;
  usePane.setState({ samples: null });
  if (currentSettings().data.transform === "auto") forgetModel();
  else discardModel();
  change("data", { missing });
}

/** Skips these codes too; or, with "none", keeps any others as numbers. */
export function addMissing(codes: Missing): void {
  chooseMissing(withMissing(currentSettings().data.missing, codes));
}

export function swapAxes(): void {
  const roles = currentSettings().source?.roles;
  if (roles && roles.y !== null) chooseRoles({ x: roles.y, y: roles.x });
}

export function chooseGeometry(geometry: Settings["data"]["geometry"]): void {
  forgetModel();
  forgetDistances();
  change("data", { geometry, crs: null });
}

/** Ordinary and simple kriging share a variogram; each other method has its own. */
function variogramKind({ method, drift }: Settings["kriging"]): string {
  return method === "universal" ? drift : method === "simple" ? "ordinary" : method;
}

export function chooseMethod(changes: Partial<Pick<Settings["kriging"], "method" | "drift">>): void {
  const before = currentSettings().kriging;
  if (variogramKind(before) !== variogramKind({ ...before, ...changes })) discardModel();
  change("kriging", changes);
}
