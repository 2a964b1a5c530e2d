import { Tab, TabList } from "@fluentui/react-components";
import type { ComponentType, KeyboardEvent } from "react";

interface TabsProps {
  label: string;
  pages: Page[];
  current: Page;
  className?: string;
  onOpen: (page: string) => void;
}

/** Replaces Fluent's arrow-key handling, which adds focusable but hidden elements around the list. */
function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const tabs = [...event.currentTarget.querySelectorAll("button")];
  const at = tabs.findIndex((tab) => tab === event.target);
  const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  tabs.at(to)?.focus();
}

export function Tabs({ label, pages, current, className, onOpen }: TabsProps) {
  const tabStop = pages.includes(current) ? current : pages[0];
  return (
    <TabList
      className={className}
      size="small"
      aria-label={label}
      data-tabster={undefined}
      selectedValue={current.id}
      onKeyDown={moveFocus}
      onTabSelect={(_, { value }) => onOpen(String(value))}
    >
      {pages.map(({ id, title, Badge }) => (
        <Tab key={id} value={id} tabIndex={id === tabStop.id ? 0 : -1}>
          {title}
          {Badge && <Badge />}
        </Tab>
      ))}
    </TabList>
  );
}

export interface Page {
  id: string;
  title: string;
  Content: ComponentType;
  /** Whether Next passes over this step. */
  isOptional?: boolean;
  /** Whether it has no plots, and so keeps to a width that is easy to read. */
  isText?: boolean;
  /** Shown in the tab, after the title. */
  Badge?: ComponentType;
}
