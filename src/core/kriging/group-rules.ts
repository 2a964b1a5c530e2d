// When targets can be solved in groups. KRIGCHECK's forecast asks too, and must not load the solver for that.
import type { PointSet } from "../data/samples";
import { isDistanceTable } from "../geometry/coordinates";
import type { Search } from "../search/search";

/** Below this condition number, the order of the samples changes no result before its eighth digit. */
export const SAFE_CONDITION = 1e8;

/** Whether it is simple or ordinary kriging of one variable, with a search that `TargetGroups` can do. */
export const suitsGroups = ({
  samples,
  second,
  drift,
  search,
}: {
  samples: PointSet;
  search: Search;
  second?: unknown;
  drift?: unknown;
}): boolean => !second && !drift && !search.sectors && !isDistanceTable(samples.locations);
