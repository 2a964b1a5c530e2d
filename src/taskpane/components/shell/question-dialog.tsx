import {
  Button,
  Dialog,
  DialogActions,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
} from "@fluentui/react-components";
import { useMessages } from "../../state/messages";

export function QuestionDialog() {
  const question = useMessages((messages) => messages.question);
  if (!question) return null;
  return (
    <Dialog open modalType="alert" onOpenChange={() => question.answer(false)}>
      <DialogSurface>
        <DialogBody>
          <DialogTitle>{question.title}</DialogTitle>
          <DialogContent>{question.text}</DialogContent>
          <DialogActions>
            {/* The harmless answer comes first, so that it has the focus. */}
            <Button onClick={() => question.answer(false)}>Cancel</Button>
            <Button appearance="primary" onClick={() => question.answer(true)}>
              {question.yes}
            </Button>
          </DialogActions>
        </DialogBody>
      </DialogSurface>
    </Dialog>
  );
}
