import { Choice } from "../../components/controls/choices";
import { Fields } from "../../components/controls/layout";
import { OptionalNumberField } from "../../components/controls/number-field";
import { chooseNonDetects } from "../../state/choices";
import { useSetting } from "../../state/store";

/** How to treat results such as "<5". `needsLimit` says that some, such as ND, have no limit of their own. */
export function NonDetectChoice({ needsLimit }: { needsLimit: boolean }) {
  const { nondetect, detection } = useSetting("data");
  return (
    <Fields>
      <Choice<typeof nondetect>
        label="Treat non-detects as"
        value={nondetect}
        options={[
          ...(nondetect === null ? [[null, "Choose…"] as const] : []),
          ["censored", "Somewhere below their limit (censored)"],
          ["half", "Half their limit"],
          ["limit", "Their limit"],
          ["zero", "Zero"],
        ]}
        onChange={(next) => chooseNonDetects({ nondetect: next })}
      />
      {needsLimit && (
        <OptionalNumberField
          label="Detection limit"
          positive
          value={detection}
          onChange={(next) => chooseNonDetects({ detection: next })}
        />
      )}
    </Fields>
  );
}
