import { Field, Input, makeStyles, Slider } from "@fluentui/react-components";
import { useState, type KeyboardEvent, type ReactElement } from "react";
import { meansInfinite } from "../../../cells/input/scalars";
import { formatNumber } from "../../../cells/number-format";
import { clamp, roundTo } from "../../../core/math/numbers";
import { INFINITE_RANGE, isInfinite } from "../../../core/models/anisotropy";

interface Bounds {
  min?: number;
  max?: number;
  /** Whether the number must be above 0. */
  positive?: boolean;
  integer?: boolean;
}

interface NumberFieldProps extends Bounds {
  label: string;
  value: number | null | undefined;
  onChange: (value: number) => void;
  /** Whether it is a model's range, and takes "inf". */
  infinite?: boolean;
  /** If given, the box may be left empty. */
  onClear?: () => void;
  /** What an empty box stands for. */
  placeholder?: string;
  hint?: string;
  /** What the up and down arrows add. */
  step?: number;
  /** A button inside the box, after the number. */
  after?: ReactElement;
  disabled?: boolean;
}

const useStyles = makeStyles({
  input: { minWidth: 0, width: "100%" },
  pair: { display: "grid", gridTemplateColumns: "96px minmax(0, 1fr)", columnGap: "4px", alignItems: "start" },
  slider: { marginTop: "18px", minWidth: 0 },
});

function validationError(value: number, { min, max, positive, integer }: Bounds): string | null {
  if (!Number.isFinite(value)) return "Enter a number, without thousands separators.";
  if (integer && !Number.isInteger(value)) return "Enter a whole number.";
  if (positive && value <= 0) return "Enter more than 0.";
  if (min !== undefined && value < min) return `Enter ${min} or more.`;
  if (max !== undefined && value > max) return `Enter ${max} or less.`;
  return null;
}

/** Takes a decimal point or comma, but not "1,234", which could be either of two numbers. */
function typedNumber(text: string): number {
  return /^-?[1-9]\d{0,2},\d{3}$/.test(text) ? NaN : Number(text.replace(",", ".").replace("−", "-"));
}

function shownText(value: number | null | undefined): string {
  if (value === null || value === undefined) return "";
  return isInfinite(value) ? "inf" : formatNumber(value, 6);
}

/** A number box. What is typed counts on Enter or on leaving the box, and only if it is valid. */
export function NumberField(props: NumberFieldProps) {
  const { label, value, onChange, onClear, step } = props;
  const styles = useStyles();
  const [draft, setDraft] = useState<{ text: string; over: typeof value; error?: string } | null>(null);
  const typed = draft?.over === value ? draft : null;

  const commit = () => {
    if (!typed) return;
    const text = typed.text.trim();
    const number = props.infinite && meansInfinite(text) ? INFINITE_RANGE : text === "" ? NaN : typedNumber(text);
    const error = text === "" && onClear ? null : validationError(number, props);
    setDraft(error ? { ...typed, error } : null);
    if (error) return;
    if (text === "") onClear?.();
    else onChange(number);
  };

  const nudge = (direction: number) => {
    if (value === null || value === undefined || isInfinite(value)) return;
    const size = step ?? (props.integer ? 1 : 10 ** (Math.floor(Math.log10(Math.abs(value) || 1)) - 1));
    const next = roundTo(value + direction * size, 12);
    if (!validationError(next, props)) onChange(next);
  };

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key === "Enter") commit();
    else if (event.key === "Escape") setDraft(null);
    else if (event.key === "ArrowUp") nudge(1);
    else if (event.key === "ArrowDown") nudge(-1);
    else return;
    event.preventDefault();
  };

  return (
    <Field label={label} size="small" hint={props.hint} validationMessage={typed?.error}>
      <Input
        className={styles.input}
        inputMode="decimal"
        autoComplete="off"
        value={typed?.text ?? shownText(value)}
        placeholder={props.placeholder}
        disabled={props.disabled}
        contentAfter={props.after}
        onChange={(_, data) => setDraft({ text: data.value, over: value })}
        onBlur={commit}
        onKeyDown={onKeyDown}
      />
    </Field>
  );
}

/** A number box that gives null when it is empty. */
export function OptionalNumberField(
  props: Omit<NumberFieldProps, "onChange" | "onClear"> & { onChange: (value: number | null) => void },
) {
  return <NumberField {...props} onClear={() => props.onChange(null)} />;
}

interface SliderFieldProps extends NumberFieldProps {
  value: number;
  /** The slider's ends. The box takes numbers beyond them, within `min` and `max`. */
  from: number;
  to: number;
  step: number;
  /** Called instead of `onChange` while the slider moves; `onRelease` then commits the change. */
  onSlide?: (value: number) => void;
  onRelease?: () => void;
}

export function SliderField({ from, to, onSlide, onRelease, ...field }: SliderFieldProps) {
  const styles = useStyles();
  return (
    <div className={styles.pair}>
      <NumberField {...field} />
      <Slider
        className={styles.slider}
        size="small"
        aria-label={`${field.label} slider`}
        min={from}
        max={to}
        value={clamp(field.value, from, to)}
        disabled={field.disabled}
        // Given to the input alone, since Fluent would draw a tick at every step.
        input={{ step: field.step }}
        onChange={(_, data) => (onSlide ?? field.onChange)(roundTo(data.value, 12))}
        onPointerUp={onRelease}
        onKeyUp={onRelease}
        onBlur={onRelease}
      />
    </div>
  );
}
