import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";

interface ChoiceProps<T> {
  label: string;
  options: { value: T; label: ComponentChildren; disabled?: boolean }[];
  value: T | undefined;
  onChange(value: T): void;
}

/** One of a few. An option's digit chooses it, and moves on to a choice that follows directly. */
export function Choice<T extends string>({ label, options, value, onChange }: ChoiceProps<T>) {
  const name = useId();

  function press(event: KeyboardEvent & { currentTarget: HTMLElement }) {
    const at = Number(event.key) - 1;
    const option = options[at];
    if (!option || event.ctrlKey || event.altKey || event.metaKey) return;
    event.preventDefault();
    if (option.disabled || event.repeat) return;
    onChange(option.value);
    const group = event.currentTarget;
    const next = group.nextElementSibling?.closest(".choice")?.querySelector("input");
    (next ?? group.querySelectorAll("input")[at])?.focus();
  }

  return (
    <fieldset class="choice" onKeyDown={press}>
      <legend>{label}</legend>
      {options.map((option, at) => (
        <label key={option.value}>
          <input
            type="radio"
            name={name}
            checked={option.value === value}
            disabled={option.disabled}
            onChange={() => onChange(option.value)}
          />
          {at < 9 && <kbd aria-hidden>{at + 1}</kbd>}
          {option.label}
        </label>
      ))}
    </fieldset>
  );
}

/** A list with a member put in or taken out. */
export function toggled<T>(list: T[] | null | undefined, member: T, present: boolean): T[] {
  const others = (list ?? []).filter((other) => other !== member);
  return present ? [...others, member] : others;
}
