import { useSetting } from "../../state/store";
import { Choice } from "../controls/choices";

interface ColumnChoiceProps {
  label: string;
  value: number | null;
  onChange: (column: number) => void;
  /** If given, the column is optional. */
  onClear?: () => void;
  hint?: string;
  disabled?: boolean;
}

/** Picks one of the source's columns by its header. */
export function ColumnChoice({ onChange, onClear, ...choice }: ColumnChoiceProps) {
  const headers = useSetting("source")?.headers ?? [];
  const columns = headers.map((header, index): [number | null, string] => [index, header]);
  return (
    <Choice
      {...choice}
      options={onClear ? [[null, "None"], ...columns] : columns}
      onChange={(column) => (column === null ? onClear?.() : onChange(column))}
    />
  );
}

/** The handlers for an optional column. */
export function optionalColumn(choose: (column: number | null) => void) {
  return { onChange: choose, onClear: () => choose(null) };
}
