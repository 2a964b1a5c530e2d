import { makeStyles, mergeClasses, ToggleButton, tokens } from "@fluentui/react-components";
import type { ChoiceOptions } from "./choices";

interface SwitchProps<Value> {
  label: string;
  value: Value;
  options: ChoiceOptions<Value>;
  onChange: (value: Value) => void;
}

const useStyles = makeStyles({
  group: { display: "flex", columnGap: "4px" },
  button: { flexGrow: 1, minWidth: 0, paddingLeft: "4px", paddingRight: "4px", whiteSpace: "nowrap" },
  pressed: {
    "@media (forced-colors: none)": {
      "&, &:hover": {
        color: tokens.colorBrandForeground2,
        backgroundColor: tokens.colorBrandBackground2,
        border: `1px solid ${tokens.colorBrandStroke1}`,
      },
    },
  },
});

/** A line of buttons, one of which is pressed. */
export function Switch<const Value>({ label, value, options, onChange }: SwitchProps<Value>) {
  const styles = useStyles();
  return (
    <div className={styles.group} role="group" aria-label={label}>
      {options.map(([option, text]) => (
        <ToggleButton
          key={text}
          className={mergeClasses(styles.button, option === value && styles.pressed)}
          size="small"
          checked={option === value}
          onClick={() => onChange(option)}
        >
          {text}
        </ToggleButton>
      ))}
    </div>
  );
}
