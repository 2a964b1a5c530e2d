import equal from "fast-deep-equal";
import { directionsAfter } from "../../analysis/model/axes";
import type { Lock } from "../../analysis/settings";
import type { Transform } from "../../core/data/transform";
import type { Model } from "../../core/models/model";
import { currentSettings, usePane, type ModelState, type PaneState } from "./store";

const UNDO_DEPTH = 100;

function modelState(): ModelState {
  const { model, locks } = currentSettings();
  return { model, locks };
}

function show({ directions, ...next }: ModelState, also: Partial<PaneState>): void {
  const settings = currentSettings();
  const variogram = directions ? { ...settings.variogram, directions } : settings.variogram;
  usePane.setState({ settings: { ...settings, ...next, variogram }, ...also });
}

/** What undoes a step from `before` to `next`. It holds the directions only if that step turns them. */
function wayBack(before: ModelState, next: ModelState): ModelState {
  return next.directions ? { ...before, directions: currentSettings().variogram.directions } : before;
}

/**
 * Replaces the model as one step that can be undone, and ends any drag. Variograms that lay along its axes turn with
 * them, unless `directions` are given.
 */
export function setModel(model: Model | null, locks: Lock[] = currentSettings().locks, directions?: number[]): void {
  const { dragStart, undo, settings } = usePane.getState();
  const before = dragStart ?? modelState();
  const turned = directions ?? directionsAfter(settings.variogram.directions, before.model, model);
  const next = { model, locks, ...(!equal(turned, settings.variogram.directions) && { directions: turned }) };
  const isStep = before.model !== null && !equal(before.model, model);
  const history = isStep ? { undo: [...undo, wayBack(before, next)].slice(-UNDO_DEPTH), redo: [] } : {};
  show(next, { dragStart: null, ...history });
}

/** Shows a model while a handle is held; the whole drag becomes one step when `setModel` ends it. */
export function dragModel(model: Model): void {
  show({ ...modelState(), model }, { dragStart: usePane.getState().dragStart ?? modelState() });
}

export function endDrag(): void {
  if (usePane.getState().dragStart) setModel(currentSettings().model);
}

export function undoModel(): void {
  const { undo, redo } = usePane.getState();
  const last = undo.at(-1);
  if (last) show(last, { undo: undo.slice(0, -1), redo: [...redo, wayBack(modelState(), last)] });
}

export function redoModel(): void {
  const { undo, redo } = usePane.getState();
  const next = redo.at(-1);
  if (next) show(next, { undo: [...undo, wayBack(modelState(), next)], redo: redo.slice(0, -1) });
}

/** Drops the model and its history, when they no longer describe the values. The automatic transform goes with them. */
export function forgetModel(chosenTransform: Transform | null = null): void {
  const settings = currentSettings();
  usePane.setState({
    settings: {
      ...settings,
      data: settings.data.transform === "boxcox" ? settings.data : { ...settings.data, chosenTransform },
      model: null,
      locks: [],
      pinned: null,
      link: null,
    },
    fitted: null,
    undo: [],
    redo: [],
    dragStart: null,
  });
}
