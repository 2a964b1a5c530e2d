import { useLayoutEffect, useState, type RefObject } from "react";

/** An element's width or height in pixels. While the element is hidden, the last one stays. */
export function useSize(
  element: RefObject<HTMLElement | null>,
  side: "clientWidth" | "clientHeight",
  initial: number,
): number {
  const [size, setSize] = useState(initial);
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return undefined;
    const measure = () => target.clientWidth > 0 && setSize(target[side]);
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    measure();
    observer.observe(target);
    return () => observer.disconnect();
  }, [element, side]);
  return size;
}
