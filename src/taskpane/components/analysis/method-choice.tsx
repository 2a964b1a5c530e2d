import { methodNames, type Method } from "../../../analysis/methods";
import type { Source } from "../../../analysis/settings";
import { usedColumns } from "../../../analysis/source/roles";
import { chooseMethod, chooseRoles } from "../../state/choices";
import { importCovariate } from "../../state/covariate-file";
import { change, useSetting } from "../../state/store";
import { Choice } from "../controls/choices";
import { Fields, Row } from "../controls/layout";
import { OptionalNumberField } from "../controls/number-field";
import { ColumnChoice, optionalColumn } from "./column-choice";
import { OpenFile } from "./open-file";

const hints: Record<Method, string> = {
  ordinary: "The usual choice: the mean is unknown.",
  simple: "The mean is known, and far from samples the map returns to it.",
  universal: "The mean follows a trend. The variogram is that of the residuals.",
  external: "The mean follows covariates that are known at the targets too.",
  cokriging: "A related variable helps, most where it alone was measured.",
};

/** Picks a method, with a first column for it to work on if it needs one. */
function pickMethod(method: Method, { roles, headers }: Source): void {
  const used = usedColumns({ ...roles, second: null, covariates: [] });
  const spare = [...headers.keys()].find((column) => column > roles.value && !used.includes(column));
  chooseMethod({ method });
  const second = method === "cokriging" ? (roles.second ?? spare ?? null) : null;
  const first = spare === undefined ? [] : [spare];
  const covariates = method !== "external" ? [] : roles.covariates.length > 0 ? roles.covariates : first;
  if (second !== roles.second || covariates.length !== roles.covariates.length) chooseRoles({ second, covariates });
}

function Covariates({ covariates }: { covariates: number[] }) {
  const replace = (index: number, column: number | null) =>
    chooseRoles({
      covariates: [...new Set([...covariates.slice(0, index), column, ...covariates.slice(index + 1)])].filter(
        (kept) => kept !== null,
      ),
    });
  return (
    <Fields>
      {[...covariates, null].map((column, index) => (
        <ColumnChoice
          key={index}
          label={`Covariate ${index + 1}`}
          value={column}
          {...optionalColumn((next) => replace(index, next))}
        />
      ))}
    </Fields>
  );
}

export function MethodChoice() {
  const { method, mean, drift } = useSetting("kriging");
  const source = useSetting("source");
  const { transform } = useSetting("data");
  if (!source) return null;
  const named = (methods: Method[]) => methods.map((each) => [each, methodNames[each]] as const);
  return (
    <>
      <Choice
        label="Method"
        value={method}
        hint={hints[method]}
        options={named(["ordinary", "simple", "universal"])}
        more={{ heading: "With other columns", options: named(["external", "cokriging"]) }}
        onChange={(next) => pickMethod(next, source)}
      />
      {method === "simple" && (
        <OptionalNumberField
          label={transform === "none" || transform === "auto" ? "Mean" : "Mean of the transformed values"}
          placeholder="The samples’ mean"
          value={mean}
          onChange={(next) => change("kriging", { mean: next })}
        />
      )}
      {method === "universal" && (
        <Choice
          label="Trend"
          value={drift}
          options={[
            ["linear", "Linear"],
            ["quadratic", "Quadratic"],
          ]}
          onChange={(next) => chooseMethod({ drift: next })}
        />
      )}
      {method === "external" && <Covariates covariates={source.roles.covariates} />}
      {method === "external" && source.roles.y !== null && (
        <Row>
          <OpenFile small label="Covariate from a grid file" onOpen={importCovariate} />
        </Row>
      )}
      {method === "cokriging" && (
        <ColumnChoice
          label="Second variable"
          value={source.roles.second}
          {...optionalColumn((second) => chooseRoles({ second }))}
        />
      )}
    </>
  );
}
