import equal from "fast-deep-equal";
import { useCallback, useLayoutEffect, useState, type FocusEvent, type RefObject } from "react";

type Box = RefObject<HTMLElement | null>;

interface Sight {
  /** While the plot is smaller than at rest: its height then, and the height that is left for it now. */
  squeeze: { full: number; height: number } | null;
  /** Whether the controls have begun to pass under the plot. */
  isScrolled: boolean;
  /** Whether a form or a message stands in the plot's place. It won't shrink, and would hide the controls if it stayed. */
  isTooTall: boolean;
}

const AT_REST: Sight = { squeeze: null, isScrolled: false, isTooTall: false };
/** Room above a focused control for its label. */
const LABEL_HEIGHT = 28;
const MARGIN = 8;

const pageOf = (element: HTMLElement | null) => element?.closest('[role="tabpanel"]');

/** Follows the page's scrolling for a plot that stays at its top, where it has `least` pixels; null if it doesn't stay. */
export function useKeepInSight(lead: Box, plot: Box, least: number | null) {
  const [sight, setSight] = useState(AT_REST);

  /** Scrolls the whole plot into view, as far as can be without losing the control in use. */
  const showPlot = useCallback(() => {
    const [page, control] = [pageOf(plot.current), document.activeElement];
    if (!page || !plot.current || !control || !page.contains(control)) return;
    const [view, box, used] = [page, plot.current, control].map((each) => each.getBoundingClientRect());
    const down = Math.min(box.bottom - view.bottom, box.top - view.top, used.top - view.top - LABEL_HEIGHT);
    const up = Math.min(view.top - box.top, view.bottom - used.bottom - MARGIN);
    if (down >= 1) page.scrollTop += down;
    else if (up >= 1) page.scrollTop -= up;
  }, [plot]);

  useLayoutEffect(() => {
    const [page, above, box] = [pageOf(plot.current), lead.current, plot.current];
    if (least === null || !page || !above || !box) return undefined;
    let full = box.offsetHeight;
    const update = () => {
      // The holder has a height of its own only while the plot is squeezed.
      const isSqueezed = Boolean(box.parentElement?.style.height);
      if (!isSqueezed) full = box.offsetHeight;
      const scrolled = Math.round(page.getBoundingClientRect().top - above.getBoundingClientRect().bottom);
      const height = Math.max(least, full - scrolled);
      const squeeze = scrolled > 0 && full > least ? { full, height } : null;
      const isTooTall = box.offsetHeight > least && !box.querySelector("figure");
      const next = isTooTall ? { ...AT_REST, isTooTall } : { squeeze, isScrolled: scrolled > 0, isTooTall };
      setSight((before) => (equal(before, next) ? before : next));
    };
    const observer = new ResizeObserver(() => {
      update();
      if (above.contains(document.activeElement)) showPlot();
    });
    for (const each of [above, box]) observer.observe(each);
    page.addEventListener("scroll", update, { passive: true });
    return () => {
      observer.disconnect();
      page.removeEventListener("scroll", update);
      setSight(AT_REST);
    };
  }, [lead, plot, least, showPlot]);

  /**
   * Brings a focused control into sight, since a browser takes one under the plot to be so already. A click needs no
   * help, and would miss if the page moved.
   */
  const uncover = ({ target, currentTarget }: FocusEvent<HTMLElement>) => {
    const page = pageOf(plot.current);
    // Events come from dialogs and menus too, which are elsewhere in the document.
    if (!page || !currentTarget.contains(target) || !target.matches(":focus-visible")) return;
    const [view, control] = [page.getBoundingClientRect(), target.getBoundingClientRect()];
    const roomAbove = control.top - view.top - (least ?? 0) - LABEL_HEIGHT;
    page.scrollTop += Math.min(roomAbove, Math.max(0, control.bottom - view.bottom + MARGIN));
  };

  return { ...sight, showPlot, uncover };
}

/** How far down the page an element begins, when it is first shown and when the page changes its size. */
export function useOffsetInPage(element: Box, pageSize: object): number {
  const [offset, setOffset] = useState(0);
  useLayoutEffect(() => {
    const [page, target] = [pageOf(element.current), element.current];
    if (!page || !target) return;
    setOffset(Math.round(target.getBoundingClientRect().top - page.getBoundingClientRect().top + page.scrollTop));
  }, [element, pageSize]);
  return offset;
}
