import { createContext, useContext, useMemo, type ReactNode } from "react";

/** The part of the pane that scrolls, in pixels. */
export const PageSize = createContext({ width: 320, height: Infinity });

export interface Room {
  /** The most that a plot may take, in pixels, with its title and legends. */
  height: number;
  /** Whether a plot should grow to take it. */
  fills: boolean;
}

export const UNLIMITED: Room = { height: Infinity, fills: false };

const RoomContext = createContext(UNLIMITED);

export const useRoom = (): Room => useContext(RoomContext);

/** Limits the height of each plot inside it. */
export function PlotRoom({ height, fills, children }: Partial<Room> & { height: number; children: ReactNode }) {
  const outer = useRoom();
  const grows = fills ?? outer.fills;
  const room = useMemo(() => ({ height, fills: grows }), [height, grows]);
  return <RoomContext value={room}>{children}</RoomContext>;
}
