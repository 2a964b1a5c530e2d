import {
  Button,
  Dialog,
  DialogActions,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
} from "@fluentui/react-components";
import { useState } from "react";
import type { Crs } from "../../../io/crs/crs";
import { useCrsQuestion, type CrsQuestion } from "../../state/coordinate-system";
import { CrsField } from "../analysis/crs-field";
import { Stack } from "../controls/layout";

function Asking({ of, text, answer }: CrsQuestion) {
  const [crs, setCrs] = useState<Crs | null>(null);
  return (
    <Dialog open onOpenChange={() => answer(null)}>
      <DialogSurface>
        <DialogBody>
          <DialogTitle>Which coordinate system {of === "file" ? "is the file" : "are the samples"} in?</DialogTitle>
          <DialogContent>
            <Stack>
              <div>{text}</div>
              <CrsField
                label="Coordinate system"
                value={crs}
                onChange={setCrs}
                inDegrees={of === "file" ? undefined : false}
              />
            </Stack>
          </DialogContent>
          <DialogActions>
            <Button onClick={() => answer(null)}>Cancel</Button>
            <Button appearance="primary" disabledFocusable={!crs} onClick={() => answer(crs)}>
              Convert
            </Button>
          </DialogActions>
        </DialogBody>
      </DialogSurface>
    </Dialog>
  );
}

export function CrsDialog() {
  const question = useCrsQuestion((state) => state.question);
  return question && <Asking key={question.of} {...question} />;
}
