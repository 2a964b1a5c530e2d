import { Button } from "@fluentui/react-components";
import { Home16Regular, ZoomIn16Regular, ZoomOut16Regular } from "@fluentui/react-icons";
import { memo } from "react";
import { ZOOM_STEP, type Zoom } from "./zoom";

interface ZoomButtonsProps {
  title: string;
  zoom: Zoom;
  isWhole: boolean;
  isClosest: boolean;
  /** Whether there is no room for Zoom out. */
  isSmall: boolean;
}

export const ZoomButtons = memo(function ZoomButtons({ title, zoom, isWhole, isClosest, isSmall }: ZoomButtonsProps) {
  const look = { appearance: "subtle", size: "small" } as const;
  return (
    <>
      <Button
        {...look}
        icon={<ZoomIn16Regular />}
        aria-label={`Zoom in on ${title}`}
        title="Zoom in. Or pinch, or hold Ctrl and turn the wheel. Then drag to pan."
        disabledFocusable={isClosest}
        onClick={() => zoom.by(ZOOM_STEP)}
      />
      {!isSmall && (
        <Button
          {...look}
          icon={<ZoomOut16Regular />}
          aria-label={`Zoom out of ${title}`}
          title="Zoom out"
          disabledFocusable={isWhole}
          onClick={() => zoom.by(1 / ZOOM_STEP)}
        />
      )}
      <Button
        {...look}
        appearance={isWhole ? "subtle" : "primary"}
        icon={<Home16Regular />}
        aria-label={`Show the whole of ${title}`}
        title="Show the whole map"
        disabledFocusable={isWhole}
        onClick={() => zoom.showWhole()}
      />
    </>
  );
});
