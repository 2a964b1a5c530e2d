import { Checkbox, Field, makeStyles, Select, tokens } from "@fluentui/react-components";

export type ChoiceOptions<Value> = readonly (readonly [value: Value, label: string])[];

interface ChoiceProps<Value> {
  label: string;
  value: Value;
  options: ChoiceOptions<Value>;
  /** Options for experts, listed after the others under this heading. */
  more?: { heading: string; options: ChoiceOptions<Value> };
  onChange: (value: Value) => void;
  hint?: string;
  disabled?: boolean;
}

const useStyles = makeStyles({
  check: {
    marginLeft: "-8px",
    "& label": { fontSize: tokens.fontSizeBase200, color: tokens.colorNeutralForeground1, paddingLeft: 0 },
  },
  select: { minWidth: 0, "& select": { minWidth: 0, width: "100%", textOverflow: "ellipsis" } },
});

export function Choice<const Value>({ label, value, options, more, onChange, hint, disabled }: ChoiceProps<Value>) {
  const styles = useStyles();
  const all = [...options, ...(more?.options ?? [])];
  const list = (some: ChoiceOptions<Value>) =>
    some.map(([option, text]) => (
      <option key={String(option)} value={String(option)}>
        {text}
      </option>
    ));
  return (
    <Field label={label} size="small" hint={hint}>
      <Select
        className={styles.select}
        value={String(value)}
        disabled={disabled}
        onChange={(event) => onChange(all[event.target.selectedIndex][0])}
      >
        {list(options)}
        {more && <optgroup label={more.heading}>{list(more.options)}</optgroup>}
      </Select>
    </Field>
  );
}

interface CheckProps {
  label: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
  disabled?: boolean;
}

export function Check({ onChange, ...props }: CheckProps) {
  return <Checkbox className={useStyles().check} {...props} onChange={(_, data) => onChange(data.checked === true)} />;
}
