import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { formatFigures, formatNumber } from "../../../cells/number-format";

const useStyles = makeStyles({
  figures: { display: "grid", gridTemplateColumns: "repeat(auto-fill, minmax(84px, 1fr))", gap: "6px 8px", margin: 0 },
  name: { color: tokens.colorNeutralForeground2, fontSize: tokens.fontSizeBase200 },
  figure: { margin: 0, fontWeight: tokens.fontWeightSemibold, fontVariantNumeric: "tabular-nums" },
  table: {
    width: "100%",
    borderCollapse: "collapse",
    fontSize: tokens.fontSizeBase200,
    fontVariantNumeric: "tabular-nums",
    "& th, & td": { padding: "3px 4px", textAlign: "right", borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
    "& th": { fontWeight: tokens.fontWeightRegular },
    "& th:first-child": { textAlign: "left", paddingLeft: 0 },
    "& thead th": { color: tokens.colorNeutralForeground2, verticalAlign: "bottom" },
  },
});

const shown = (content: ReactNode, format = formatFigures) => (typeof content === "number" ? format(content) : content);

/** A few named numbers. */
export function Figures({ figures }: { figures: [name: string, figure: ReactNode][] }) {
  const styles = useStyles();
  return (
    <dl className={styles.figures}>
      {figures.map(([name, figure]) => (
        <div key={name}>
          <dt className={styles.name}>{name}</dt>
          <dd className={styles.figure}>{shown(figure, formatNumber)}</dd>
        </div>
      ))}
    </dl>
  );
}

/** A small table whose first column names its rows. */
export function Table({ label, headers, rows }: { label: string; headers: string[]; rows: ReactNode[][] }) {
  return (
    <table className={useStyles().table} aria-label={label}>
      <thead>
        <tr>
          {headers.map((header) => (
            <th key={header} scope="col">
              {header}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([name, ...cells], row) => (
          <tr key={row}>
            <th scope="row">{shown(name)}</th>
            {cells.map((cell, column) => (
              <td key={column}>{shown(cell)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
