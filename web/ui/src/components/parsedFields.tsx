import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { formatDateTime, parseDateTime, parseNumber } from "../lib/format";
import { t } from "../lib/i18n";
import { Button } from "./Button";
import { type Bound, type FieldProps, TextField, type TextProps } from "./fields";

interface ParsedProps<T> extends Omit<TextProps, "value" | "onChange">, Bound<T | undefined> {
  parse(text: string): T | undefined;
  format(value: T): string;
  /** What to say about text that does not parse. Such text also stops the form from being sent. */
  expected: string;
}

function ParsedField<T>({ value, onChange, parse, format, expected, ...rest }: ParsedProps<T>) {
  const input = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState<{ text: string; value: T | undefined }>();
  const [left, setLeft] = useState(false);
  const formatted = value === undefined ? "" : format(value);
  const text = typed && typed.value === value ? typed.text : formatted;
  const invalid = text.trim() !== "" && value === undefined;
  useLayoutEffect(() => input.current?.setCustomValidity(invalid ? expected : ""), [invalid, expected]);

  function change(text: string) {
    const value = parse(text);
    setTyped({ text, value });
    setLeft(false);
    onChange(value);
  }

  return (
    <TextField
      {...rest}
      inputRef={input}
      value={text}
      error={invalid && left ? expected : rest.error}
      onChange={change}
      onBlur={() => (invalid ? setLeft(true) : setTyped(undefined))}
    />
  );
}

/** An instant as RFC 3339, typed as `gg/mm/aaaa hh:mm` in Italian time; undefined while empty. */
export function DateTimeField(props: FieldProps & Bound<string | undefined>) {
  return (
    <ParsedField
      placeholder={t("dd/mm/yyyy hh:mm", "gg/mm/aaaa hh:mm")}
      after={
        <Button disabled={props.disabled} onClick={() => props.onChange(new Date().toISOString())}>
          {t("Now", "Adesso")}
        </Button>
      }
      {...props}
      parse={parseDateTime}
      format={formatDateTime}
      expected={t(
        "Write a real date and time as dd/mm/yyyy hh:mm, or hh:mm for today.",
        "Scrivi una data e un'ora valide come gg/mm/aaaa hh:mm, oppure hh:mm per oggi.",
      )}
    />
  );
}

/** A number typed with a decimal comma or point; undefined while empty. */
export function NumberField(props: FieldProps & Bound<number | undefined> & { unit?: string; placeholder?: string }) {
  return (
    <ParsedField
      inputMode="decimal"
      after={props.unit && <span class="muted">{props.unit}</span>}
      {...props}
      parse={parseNumber}
      format={(value) => String(value).replace(".", t(".", ","))}
      expected={t("Write a number, such as 12.5.", "Scrivi un numero, per esempio 12,5.")}
    />
  );
}
