import { Combobox, Field, makeStyles, Option } from "@fluentui/react-components";
import { useEffect, useState } from "react";
import { crsLabel, type Crs } from "../../../io/crs/crs";

const SHOWN = 20;

const useStyles = makeStyles({ box: { minWidth: 0, "& input": { minWidth: 0, textOverflow: "ellipsis" } } });

interface CrsFieldProps {
  label: string;
  value: Crs | null;
  onChange: (crs: Crs | null) => void;
  /** Limits the list to systems in degrees, or to projected ones. */
  inDegrees?: boolean;
}

/** The systems that a text finds, or a sentence on why there are none. The list loads at the first key. */
function useFound(text: string | null, inDegrees?: boolean): Crs[] | string {
  const [found, setFound] = useState<Crs[] | string>("Searching…");
  useEffect(() => {
    if (!text) return undefined;
    let isCurrent = true;
    const search = async () => {
      const all = (await import("../../../io/crs/catalogue")).searchCrs(text, Infinity);
      const suited = all.filter((crs) => inDegrees === undefined || crs.inDegrees === inDegrees);
      if (suited.length > 0) return suited.slice(0, SHOWN);
      if (all.length === 0) return "No system has that name or code.";
      return inDegrees
        ? "That is a projected system, and the samples are in degrees."
        : "That system is in degrees, and the samples are on a plane.";
    };
    void search()
      .catch(() => "The list of systems could not be loaded.")
      .then((result) => isCurrent && setFound(result));
    return () => void (isCurrent = false);
  }, [text, inDegrees]);
  return text ? found : "Type a name or an EPSG code.";
}

/** A search for a coordinate system. Emptying it chooses none. */
export function CrsField({ label, value, onChange, inDegrees }: CrsFieldProps) {
  const [typed, setTyped] = useState<string | null>(null);
  const found = useFound(typed, inDegrees);
  const choose = (code?: string) => {
    const chosen = typeof found === "string" ? undefined : found.find((crs) => String(crs.code) === code);
    if (!chosen) return;
    setTyped(null);
    onChange(chosen);
  };
  const leave = () => {
    if (typed === "") onChange(null);
    setTyped(null);
  };
  return (
    <Field label={label} size="small">
      <Combobox
        className={useStyles().box}
        freeform
        placeholder="Such as UTM 10N, or 32610"
        value={typed ?? (value ? crsLabel(value) : "")}
        selectedOptions={[]}
        onChange={({ target }) => setTyped(target.value)}
        onOptionSelect={(_, { optionValue }) => choose(optionValue)}
        onBlur={leave}
      >
        {typeof found === "string" ? (
          <Option disabled>{found}</Option>
        ) : (
          found.map((crs) => (
            <Option key={crs.code} value={String(crs.code)}>
              {crsLabel(crs)}
            </Option>
          ))
        )}
      </Combobox>
    </Field>
  );
}
