import { Button, useRestoreFocusTarget } from "@fluentui/react-components";
import { useState } from "react";
import { runAction } from "../../state/activity";
import { useReady } from "../../state/setup";

/** The figures' code loads when one is first asked for. */
const load = () => import("./figure-dialogs");

export function FigureButton({ of }: { of: "map" | "variogram" }) {
  const setup = useReady();
  const [dialogs, setDialogs] = useState<Awaited<ReturnType<typeof load>> | null>(null);
  const Dialog = of === "map" ? dialogs?.MapFigureDialog : dialogs?.VariogramFigureDialog;
  const open = () => runAction("Opening the figure", async () => setDialogs(await load()));
  return (
    <>
      <Button size="small" onClick={open} {...useRestoreFocusTarget()}>
        Figure for a report
      </Button>
      {Dialog && setup && <Dialog setup={setup} onClose={() => setDialogs(null)} />}
    </>
  );
}
