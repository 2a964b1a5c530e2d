import { Button, Tooltip } from "@fluentui/react-components";
import {
  ArrowRedo16Regular,
  ArrowReset20Regular,
  ArrowUndo16Regular,
  Pin16Filled,
  Pin16Regular,
} from "@fluentui/react-icons";
import equal from "fast-deep-equal";
import { memo } from "react";
import { IconButton, Row } from "../../components/controls/layout";
import { useIsRunning } from "../../state/activity";
import { fitAction, FITTING, refitAction } from "../../state/fitting";
import { redoModel, setModel, undoModel } from "../../state/model-history";
import { currentReady } from "../../state/setup";
import { currentSettings, setSettings, usePane } from "../../state/store";

function fit(): void {
  const setup = currentReady();
  if (setup) void fitAction(setup);
}

function refit(): void {
  const setup = currentReady();
  if (setup?.settings.model) void refitAction({ ...setup, model: setup.settings.model });
}

/** Returns to the last fit, or makes one if the model came with the workbook. */
function reset(): void {
  const { fitted } = usePane.getState();
  if (fitted) setModel(fitted.model, []);
  else fit();
}

export const ModelToolbar = memo(function ModelToolbar() {
  const isFitting = useIsRunning(FITTING);
  const canUndo = usePane(({ undo }) => undo.length > 0);
  const canRedo = usePane(({ redo }) => redo.length > 0);
  const isAsFitted = usePane(({ fitted, settings }) => equal(fitted?.model, settings.model));
  const isPinned = usePane(({ settings }) => settings.pinned !== null);
  const compact = { size: "small", style: { minWidth: 0 } } as const;
  return (
    <Row>
      <Tooltip content="Fit a new model, of the type that fits best" relationship="description">
        <Button {...compact} appearance="primary" disabledFocusable={isFitting} onClick={fit}>
          Fit
        </Button>
      </Tooltip>
      <Tooltip content="Fit these structures again, keeping what is locked" relationship="description">
        <Button {...compact} disabledFocusable={isFitting} onClick={refit}>
          Refit
        </Button>
      </Tooltip>
      <Tooltip content="Keep this model in view, to compare the next against it" relationship="description">
        <Button
          {...compact}
          icon={isPinned ? <Pin16Filled /> : <Pin16Regular />}
          onClick={() => setSettings({ pinned: isPinned ? null : currentSettings().model })}
        >
          {isPinned ? "Unpin" : "Pin"}
        </Button>
      </Tooltip>
      <IconButton label="Undo" icon={<ArrowUndo16Regular />} disabledFocusable={!canUndo} onClick={undoModel} />
      <IconButton label="Redo" icon={<ArrowRedo16Regular />} disabledFocusable={!canRedo} onClick={redoModel} />
      <IconButton
        label="Reset to the last fit"
        icon={<ArrowReset20Regular />}
        disabledFocusable={isAsFitted}
        onClick={reset}
      />
    </Row>
  );
});
