import { Button } from "@fluentui/react-components";
import { Component, type ReactNode } from "react";
import { messageOf } from "../../../core/refusal";
import { Message } from "../controls/feedback";

/** An error boundary, so that an exception in one page doesn't blank the whole pane. */
export class PageBoundary extends Component<{ children: ReactNode }, { fault: string | null }> {
  override state: { fault: string | null } = { fault: null };

  static getDerivedStateFromError(error: unknown) {
    return { fault: messageOf(error) };
  }

  override render() {
    if (this.state.fault === null) return this.props.children;
    const retry = (
      <Button size="small" onClick={() => this.setState({ fault: null })}>
        Try again
      </Button>
    );
    return (
      <Message intent="error" action={retry}>
        This page could not be shown. Your cells and formulas are not affected. {this.state.fault}
      </Message>
    );
  }
}
