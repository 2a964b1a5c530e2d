import { Field, Input } from "@fluentui/react-components";
import { useState } from "react";
import { Refusal } from "../../../core/refusal";

interface TextFieldProps {
  label: string;
  value: string;
  placeholder?: string;
  /** Called on Enter, and on leaving the field. A refusal that it throws is shown under the field. */
  onChange: (text: string) => void;
}

export function TextField({ label, value, placeholder, onChange }: TextFieldProps) {
  const [draft, setDraft] = useState<{ text: string; error?: string } | null>(null);
  const commit = () => {
    if (!draft) return;
    try {
      onChange(draft.text.trim());
      setDraft(null);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      setDraft({ ...draft, error: error.message });
    }
  };
  return (
    <Field label={label} size="small" validationMessage={draft?.error}>
      <Input
        value={draft?.text ?? value}
        placeholder={placeholder}
        maxLength={500}
        onChange={(_, data) => setDraft({ text: data.value })}
        onBlur={commit}
        onKeyDown={(event) => event.key === "Enter" && commit()}
      />
    </Field>
  );
}
