import { clamp } from "../../core/math/numbers";
import "./pane-resizer.css";

const STORAGE_KEY = "krigsheet-pane-width";
const NARROWEST = 320;
const USUAL = 380;
/** Wide enough for a plot beside its controls. */
const WIDE = 800;
const LEAST_GRID = 240;

function storedWidth(): number {
  try {
    return Number(localStorage.getItem(STORAGE_KEY)) || USUAL;
  } catch {
    return USUAL;
  }
}

function storeWidth(width: number): void {
  try {
    localStorage.setItem(STORAGE_KEY, String(width));
  } catch {
    // Where storage is blocked, the width lasts for this visit.
  }
}

/** Puts a divider before the pane, which sets its width by a drag or the keys. A double click or Enter widens it, and back. */
export function addPaneResizer(pane: HTMLElement): void {
  const divider = Object.assign(document.createElement("div"), {
    id: "pane-resizer",
    tabIndex: 0,
    title: "Drag to resize the pane, or double-click",
  });
  const describe = (attributes: Record<string, string | number>) =>
    Object.entries(attributes).forEach(([name, value]) => divider.setAttribute(name, String(value)));
  describe({
    role: "separator",
    "aria-label": "Width of the pane",
    "aria-orientation": "vertical",
    "aria-controls": pane.id,
  });
  pane.before(divider);

  // A window that is too narrow for the chosen width doesn't make it forgotten.
  let chosen = storedWidth();
  const widest = () => Math.max(NARROWEST, innerWidth - LEAST_GRID);
  const width = () => Math.round(clamp(chosen, NARROWEST, widest()));
  const show = () => {
    pane.style.flexBasis = `${width()}px`;
    divider.hidden = pane.hidden;
    describe({ "aria-valuemin": NARROWEST, "aria-valuemax": widest(), "aria-valuenow": width() });
  };
  const choose = (wanted: number) => {
    chosen = clamp(wanted, NARROWEST, widest());
    storeWidth(width());
    show();
  };
  const toggled = () => (width() > USUAL ? USUAL : WIDE);

  let grabbed: number | null = null;
  divider.onpointerdown = (event) => {
    if (event.button !== 0) return;
    grabbed = event.clientX + width();
    divider.setPointerCapture(event.pointerId);
  };
  divider.onpointermove = (event) => {
    if (grabbed !== null) choose(grabbed - event.clientX);
  };
  divider.onlostpointercapture = () => (grabbed = null);
  divider.ondblclick = () => choose(toggled());
  divider.onkeydown = (event) => {
    const step = event.shiftKey ? 100 : 20;
    const [ArrowLeft, ArrowRight] = [width() + step, width() - step];
    const wanted = { ArrowLeft, ArrowRight, Home: NARROWEST, End: widest(), Enter: toggled() }[event.key];
    if (wanted === undefined) return;
    event.preventDefault();
    choose(wanted);
  };

  addEventListener("resize", show);
  new MutationObserver(show).observe(pane, { attributeFilter: ["hidden"] });
  show();
}
