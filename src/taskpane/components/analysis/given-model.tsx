import { Button } from "@fluentui/react-components";
import { create } from "zustand";
import { transformedName } from "../../../analysis/calls/variable";
import type { ReadySetup } from "../../../analysis/setup";
import type { Model, ModelType } from "../../../core/models/model";
import { supportedTypes } from "../../../reports/answer-sheet/exercise";
import { chooseTransform } from "../../state/choices";
import { goToAnswerSheet } from "../../state/learn";
import { notify } from "../../state/messages";
import { setModel } from "../../state/model-history";
import { Choice } from "../controls/choices";
import { Fields, Hint, Row, Section } from "../controls/layout";
import { OptionalNumberField } from "../controls/number-field";

interface Typed {
  type: ModelType;
  nugget: number | null;
  sill: number | null;
  range: number | null;
}

/** Outside the component, so that the next page's form has what was typed on this one. */
const useTyped = create<Typed>(() => ({ type: "spherical", nugget: null, sill: null, range: null }));
const type = (changes: Partial<Typed>) => useTyped.setState(changes);

function modelOf({ type, nugget, sill, range }: Typed): Model | null {
  if (sill === null || range === null) return null;
  return [
    { type: "nugget", sill: nugget ?? 0, range: 0 },
    { type, sill, range },
  ];
}

/** Takes a model from a book or an earlier study, for samples that can't be fitted. */
export function GivenModel({ setup }: { setup: ReadySetup }) {
  const typed = useTyped();
  const model = modelOf(typed);
  const isAutomatic = setup.settings.data.transform === "auto";

  function adopt(): void {
    if (!model) return notify("error", "Type the model’s partial sill and range first.");
    // A given model describes the values as they are, whatever a fit would have made of them.
    if (isAutomatic) chooseTransform("none", null);
    setModel(model, []);
  }

  function workOneTarget(): void {
    if (model) adopt();
    goToAnswerSheet();
  }

  return (
    <Section title="I have a model">
      <Hint>
        Type the variogram of {isAutomatic ? setup.samples.values.names[0] : transformedName(setup)} that you were
        given. The partial sill is the total sill less the nugget. The range is the practical range.
      </Hint>
      <Choice
        label="Type"
        value={typed.type}
        options={supportedTypes.map((family) => [family.type, family.label])}
        onChange={(next) => type({ type: next })}
      />
      <Fields>
        <OptionalNumberField
          label="Nugget"
          min={0}
          placeholder="0"
          value={typed.nugget}
          onChange={(nugget) => type({ nugget })}
        />
        <OptionalNumberField label="Partial sill" positive value={typed.sill} onChange={(sill) => type({ sill })} />
        <OptionalNumberField label="Range" positive value={typed.range} onChange={(range) => type({ range })} />
      </Fields>
      <Row>
        <Button appearance="primary" onClick={adopt}>
          Use this model
        </Button>
        <Button onClick={workOneTarget}>Answer sheet for one target</Button>
      </Row>
      <Hint>
        The answer sheet shows every step. Other types and anisotropy can be set on the Model page afterwards.
      </Hint>
    </Section>
  );
}
