import { usePane } from "../../state/store";
import { Message } from "../controls/feedback";
import { GoButton } from "./needs-samples";

/** Says, on a page other than Site, that the boundary can't be read, and what follows from that. */
export function BoundaryWarning({ children }: { children: string }) {
  const isBroken = usePane((state) => state.boundaryError !== null);
  if (!isBroken) return null;
  return (
    <Message intent="warning" action={<GoButton page="site">Go to Site</GoButton>}>
      The boundary can’t be read, so {children}.
    </Message>
  );
}
