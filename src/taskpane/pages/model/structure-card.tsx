import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { Delete16Regular, LockClosed16Filled, LockOpen16Regular } from "@fluentui/react-icons";
import { memo } from "react";
import { isNugget, withChanges } from "../../../analysis/model/structures";
import type { Lock } from "../../../analysis/settings";
import { roundTo } from "../../../core/math/numbers";
import { isZonal, shortestRange } from "../../../core/models/anisotropy";
import { families } from "../../../core/models/families";
import type { Curve, Model, Structure } from "../../../core/models/model";
import { Fields, IconButton, Row } from "../../components/controls/layout";
import { NumberField } from "../../components/controls/number-field";
import { dragModel, endDrag, setModel } from "../../state/model-history";
import { currentSettings, setSettings } from "../../state/store";
import { AnisotropyCheck, AnisotropyFields } from "./anisotropy-fields";
import { RangeFields, TypeChoice } from "./curve-fields";

interface StructureCardProps {
  name: string;
  index: number;
  structure: Structure;
  lock: Lock | undefined;
  dimensions: number;
  /** Whether the model is for two variables. */
  paired: boolean;
  removable: boolean;
}

const useStyles = makeStyles({
  card: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr)",
    rowGap: "6px",
    isolation: "isolate",
    padding: "6px 8px 8px",
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusMedium,
  },
  heading: { display: "grid", gridTemplateColumns: "minmax(0, 1fr) auto", alignItems: "end", columnGap: "4px" },
});

const currentModel = (): Model => currentSettings().model ?? [];
const currentLocks = (): Lock[] => currentModel().map((_, index) => currentSettings().locks[index] ?? {});

function remove(index: number): void {
  const others = <Item,>(items: Item[]) => items.filter((_, at) => at !== index);
  setModel(others(currentModel()), others(currentLocks()));
}

function LockButton({
  index,
  parameter,
  name,
  locked,
}: {
  index: number;
  parameter: keyof Lock;
  name: string;
  locked: boolean;
}) {
  return (
    <IconButton
      label={`Lock the ${name}`}
      aria-pressed={locked}
      icon={locked ? <LockClosed16Filled /> : <LockOpen16Regular />}
      onClick={() => setSettings({ locks: withChanges(currentLocks(), index, { [parameter]: !locked }) })}
    />
  );
}

/** The curves that a structure is multiplied by. */
function Factors({ structure, edit }: { structure: Structure; edit: (changes: Partial<Structure>) => void }) {
  const styles = useStyles();
  const factors = structure.times ?? [];
  const set = (times: Curve[]) => edit({ times: times.length > 0 ? times : undefined });
  return factors.map((factor, index) => {
    const onChange = (changes: Partial<Curve>) => set(withChanges(factors, index, changes));
    return (
      <div key={index} className={styles.heading} role="group" aria-label={`Factor ${index + 1}`}>
        <Fields>
          <TypeChoice label="Times" curve={factor} onChange={onChange} boundedOnly />
          <RangeFields curve={factor} onChange={onChange} />
        </Fields>
        <IconButton
          label="Remove the factor"
          icon={<Delete16Regular />}
          onClick={() => set(factors.filter((other) => other !== factor))}
        />
      </div>
    );
  });
}

/** Memoised, so that a drag redraws only the structure that it changes. */
export const StructureCard = memo(function StructureCard(props: StructureCardProps) {
  const { name, index, structure, lock, dimensions, paired } = props;
  const styles = useStyles();
  const edit = (changes: Partial<Structure>) => setModel(withChanges(currentModel(), index, changes));
  const slide = (changes: Partial<Structure>) => dragModel(withChanges(currentModel(), index, changes));
  const lockFor = (parameter: keyof Lock, what: string = parameter) =>
    paired ? undefined : (
      <LockButton index={index} parameter={parameter} name={what} locked={lock?.[parameter] ?? false} />
    );
  const sillName = isNugget(structure) ? "Nugget" : "Partial sill";
  const sill = (
    <NumberField
      label={sillName}
      min={0}
      value={structure.sill}
      after={lockFor("sill", sillName.toLowerCase())}
      onChange={(next) => edit({ sill: next })}
    />
  );
  const pairedSills = paired && (
    <>
      <NumberField label="Second variable" min={0} value={structure.sill2 ?? 0} onChange={(sill2) => edit({ sill2 })} />
      <NumberField label="Cross sill" value={structure.crossSill ?? 0} onChange={(crossSill) => edit({ crossSill })} />
    </>
  );
  const curve = { curve: structure, dimensions, onChange: edit };
  const multiply = () =>
    edit({
      times: [
        { type: "wave", range: roundTo((isZonal(structure) ? shortestRange(structure) : structure.range) / 2, 4) },
      ],
    });

  return (
    <div className={styles.card} role="group" aria-label={isNugget(structure) ? "Nugget structure" : name}>
      {isNugget(structure) ? (
        <Fields>
          {sill}
          {pairedSills}
        </Fields>
      ) : (
        <>
          <div className={styles.heading}>
            <TypeChoice label={name} {...curve} boundedOnly={Boolean(structure.times)} />
            {props.removable && (
              <IconButton
                label={`Remove ${name.toLowerCase()}`}
                icon={<Delete16Regular />}
                onClick={() => remove(index)}
              />
            )}
          </div>
          <Fields>
            {sill}
            {pairedSills}
            <RangeFields {...curve} lockFor={lockFor} />
          </Fields>
          <Factors structure={structure} edit={edit} />
          <Row>
            <AnisotropyCheck {...curve} index={index} />
            {!structure.times && families[structure.type].bounded && (
              <Button size="small" appearance="subtle" onClick={multiply}>
                Multiply by a curve
              </Button>
            )}
          </Row>
          <AnisotropyFields {...curve} index={index} onSlide={slide} onRelease={endDrag} />
        </>
      )}
    </div>
  );
});
