import type { ComponentChildren, Ref } from "preact";
import { useId } from "preact/hooks";

export interface FieldProps {
  label: string;
  hint?: ComponentChildren;
  error?: string;
  required?: boolean;
  disabled?: boolean;
  autoFocus?: boolean;
  /** Shown beside the control, such as a unit or a button. */
  after?: ComponentChildren;
}

export interface Bound<T> {
  value: T;
  onChange(value: T): void;
}

interface ControlAttributes {
  id: string;
  class: string;
  required?: boolean;
  disabled?: boolean;
  autofocus?: boolean;
  "aria-invalid": boolean;
  "aria-describedby"?: string;
}

/** A label, hint and error round any control, which spreads the attributes that it is given. */
export function Field(props: FieldProps & { children(attributes: ControlAttributes): ComponentChildren }) {
  const { label, hint, error, required, disabled, autoFocus, after, children } = props;
  const id = useId();
  const note = error ?? hint;
  return (
    <div class={required ? "field field-required" : "field"}>
      <label for={id}>{label}</label>
      <div class="field-control">
        {children({
          id,
          class: "input",
          required,
          disabled,
          autofocus: autoFocus,
          "aria-invalid": Boolean(error),
          "aria-describedby": note ? `${id}-note` : undefined,
        })}
        {after}
      </div>
      {note && (
        <div id={`${id}-note`} class={error ? "field-error" : "field-hint"}>
          {note}
        </div>
      )}
    </div>
  );
}

export interface TextProps extends FieldProps, Bound<string> {
  type?: "text" | "password" | "tel" | "url" | "search" | "email";
  placeholder?: string;
  autoComplete?: string;
  inputMode?: "decimal" | "numeric";
  maxLength?: number;
  /** Offered while typing; any other text is accepted too. */
  suggestions?: string[];
  inputRef?: Ref<HTMLInputElement>;
  onBlur?(): void;
}

export function TextField(props: TextProps) {
  const { type = "text", autoComplete = "off", suggestions } = props;
  return (
    <Field {...props}>
      {(attributes) => (
        <>
          <input
            {...attributes}
            // Preact types each kind of input apart; these kinds all take the same attributes.
            type={type as "text"}
            ref={props.inputRef}
            value={props.value}
            placeholder={props.placeholder}
            autocomplete={autoComplete}
            inputMode={props.inputMode}
            maxLength={props.maxLength}
            list={suggestions && `${attributes.id}-list`}
            onInput={(event) => props.onChange(event.currentTarget.value)}
            onBlur={props.onBlur}
          />
          {suggestions && (
            <datalist id={`${attributes.id}-list`}>
              {suggestions.map((text) => (
                <option key={text} value={text} />
              ))}
            </datalist>
          )}
        </>
      )}
    </Field>
  );
}

export function TextArea(props: FieldProps & Bound<string> & { rows?: number; placeholder?: string }) {
  return (
    <Field {...props}>
      {(attributes) => (
        <textarea
          {...attributes}
          rows={props.rows ?? 3}
          placeholder={props.placeholder}
          value={props.value}
          onInput={(event) => props.onChange(event.currentTarget.value)}
        />
      )}
    </Field>
  );
}

interface SelectProps<T extends string> extends FieldProps, Bound<T> {
  options: readonly { value: T; label: string }[];
  /** The label of a first option whose value is the empty string. */
  placeholder?: string;
}

export function SelectField<T extends string>(props: SelectProps<T>) {
  return (
    <Field {...props}>
      {(attributes) => (
        <select
          {...attributes}
          value={props.value}
          onChange={(event) => props.onChange(event.currentTarget.value as T)}
        >
          {props.placeholder !== undefined && <option value="">{props.placeholder}</option>}
          {props.options.map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function Checkbox(props: Bound<boolean> & { label: ComponentChildren; disabled?: boolean }) {
  return (
    <label class="checkbox">
      <input
        type="checkbox"
        checked={props.value}
        disabled={props.disabled}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      {props.label}
    </label>
  );
}
