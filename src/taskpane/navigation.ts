import type { ComponentType } from "react";
import { ClassroomPage } from "./pages/learn/learn-page";
import { DataPage } from "./pages/data/data-page";
import { SheetPage } from "./pages/sheet/sheet-page";
import { MapPage } from "./pages/map/map-page";
import { ModelPage } from "./pages/model/model-page";
import { ProblemCount, ProblemsPage } from "./pages/problems/problems-page";
import { VariogramPage } from "./pages/variogram/variogram-page";

export interface Page {
  id: string;
  title: string;
  Content: ComponentType;
  /** Shown in the tab, after the title. */
  Badge?: ComponentType;
}

/** The way from a table to a map, in order. */
export const steps: Page[] = [
  { id: "data", title: "Data", Content: DataPage },
  { id: "variogram", title: "Variogram", Content: VariogramPage },
  { id: "model", title: "Model", Content: ModelPage },
  { id: "map", title: "Map", Content: MapPage },
  { id: "sheet", title: "Sheet", Content: SheetPage },
];

/** Pages beside that way. */
export const asides: Page[] = [
  { id: "learn", title: "Learn", Content: ClassroomPage },
  { id: "problems", title: "Problems", Content: ProblemsPage, Badge: ProblemCount },
];
