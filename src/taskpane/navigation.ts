import type { Navigation } from "./components/shell/pane";
import { DataPage } from "./pages/data/data-page";
import { LearnPage } from "./pages/learn/learn-page";
import { MapPage } from "./pages/map/map-page";
import { ModelPage } from "./pages/model/model-page";
import { ProblemCount, ProblemsPage } from "./pages/problems/problems-page";
import { SheetPage } from "./pages/sheet/sheet-page";
import { SitePage } from "./pages/site/site-page";
import { VariogramPage } from "./pages/variogram/variogram-page";

export const navigation: Navigation = {
  steps: [
    { id: "data", title: "Data", Content: DataPage },
    { id: "variogram", title: "Variogram", Content: VariogramPage },
    { id: "model", title: "Model", Content: ModelPage },
    { id: "map", title: "Map", Content: MapPage },
    { id: "site", title: "Site", Content: SitePage, isOptional: true },
    { id: "sheet", title: "Sheet", Content: SheetPage, isText: true },
  ],
  otherPages: [
    { id: "learn", title: "Learn", Content: LearnPage },
    { id: "problems", title: "Problems", Content: ProblemsPage, Badge: ProblemCount, isText: true },
  ],
};
