import equal from "fast-deep-equal";
import type { Lock } from "../../analysis/settings";
import type { Transform } from "../../core/data/transform";
import type { Model } from "../../core/models/model";
import { currentSettings, usePane, type ModelState, type PaneState } from "./store";

const UNDO_DEPTH = 100;

function modelState(): ModelState {
  const { model, locks } = currentSettings();
  return { model, locks };
}

function show(next: ModelState, also: Partial<PaneState>): void {
  usePane.setState({ settings: { ...currentSettings(), ...next }, ...also });
}

/** Replaces the model as one step that can be undone, and ends any drag. */
export function setModel(model: Model | null, locks: Lock[] = currentSettings().locks): void {
  const { dragStart, undo } = usePane.getState();
  const before = dragStart ?? modelState();
  const isStep = before.model !== null && !equal(before.model, model);
  const history = isStep ? { undo: [...undo, before].slice(-UNDO_DEPTH), redo: [] } : {};
  show({ model, locks }, { dragStart: null, ...history });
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
  if (last) show(last, { undo: undo.slice(0, -1), redo: [...redo, modelState()] });
}

export function redoModel(): void {
  const { undo, redo } = usePane.getState();
  const next = redo.at(-1);
  if (next) show(next, { undo: [...undo, modelState()], redo: redo.slice(0, -1) });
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
