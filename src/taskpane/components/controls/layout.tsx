import { Button, makeStyles, tokens, Tooltip, type ButtonProps } from "@fluentui/react-components";
import { ChevronDown16Regular, ChevronRight16Regular } from "@fluentui/react-icons";
import { useState, type ReactElement, type ReactNode } from "react";

const useStyles = makeStyles({
  stack: { display: "grid", gridTemplateColumns: "minmax(0, 1fr)", rowGap: "8px" },
  heading: { margin: "8px 0 0", fontSize: tokens.fontSizeBase300, fontWeight: tokens.fontWeightSemibold },
  fields: {
    display: "grid",
    gridTemplateColumns: "repeat(auto-fit, minmax(max(80px, 30%), 1fr))",
    gap: "6px 8px",
    alignItems: "start",
  },
  columns: {
    display: "grid",
    gridTemplateColumns: "repeat(auto-fit, minmax(min(300px, 100%), 1fr))",
    gap: "8px 20px",
    alignItems: "start",
  },
  row: { display: "flex", flexWrap: "wrap", alignItems: "center", gap: "4px 6px" },
  hint: {
    margin: 0,
    color: tokens.colorNeutralForeground2,
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    overflowWrap: "anywhere",
  },
  more: { borderTop: `1px solid ${tokens.colorNeutralStroke2}`, paddingTop: "6px", isolation: "isolate" },
  moreButton: { scrollMarginBottom: "130px", justifyContent: "flex-start", textAlign: "left", paddingLeft: 0 },
});

interface Parent {
  children: ReactNode;
}

export function Stack({ children }: Parent) {
  return <div className={useStyles().stack}>{children}</div>;
}

export function Section({ title, children }: Parent & { title: string }) {
  const styles = useStyles();
  return (
    <section className={styles.stack}>
      <h2 className={styles.heading}>{title}</h2>
      {children}
    </section>
  );
}

/** Fields side by side, up to three to a line. */
export function Fields({ children }: Parent) {
  return <div className={useStyles().fields}>{children}</div>;
}

/** Plots side by side, as many to a line as the pane has room for. */
export function Columns({ children }: Parent) {
  return <div className={useStyles().columns}>{children}</div>;
}

/** Buttons or check boxes in a line that wraps. */
export function Row({ children }: Parent) {
  return <div className={useStyles().row}>{children}</div>;
}

export function Hint({ children }: Parent) {
  return <p className={useStyles().hint}>{children}</p>;
}

/** A collapsible section. Its contents are mounted, and so calculated, only while it is open. */
export function Collapsible({ title, startOpen = false, children }: Parent & { title: string; startOpen?: boolean }) {
  const styles = useStyles();
  const [open, setOpen] = useState(startOpen);
  return (
    <div className={styles.more}>
      <Stack>
        <Button
          className={styles.moreButton}
          appearance="transparent"
          size="small"
          aria-expanded={open}
          icon={open ? <ChevronDown16Regular /> : <ChevronRight16Regular />}
          onClick={({ currentTarget }) => {
            setOpen(!open);
            // Its scroll margin brings the first fields into view.
            if (!open) requestAnimationFrame(() => currentTarget.scrollIntoView({ block: "nearest" }));
          }}
        >
          {title}
        </Button>
        {open && children}
      </Stack>
    </div>
  );
}

type IconButtonProps = { label: string; icon: ReactElement; onClick: () => void } & Pick<
  ButtonProps,
  "disabledFocusable" | "aria-pressed"
>;

export function IconButton({ label, ...props }: IconButtonProps) {
  return (
    <Tooltip content={label} relationship="label">
      <Button appearance="subtle" size="small" {...props} />
    </Tooltip>
  );
}
