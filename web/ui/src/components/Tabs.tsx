import type { LucideIcon } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import type { Bound } from "./fields";

interface TabsProps<T extends string> extends Bound<T> {
  label: string;
  tabs: readonly { id: T; label: string; icon?: LucideIcon; count?: number }[];
  /** A column of icons beside the content, for more tabs than fit in a row. */
  rail?: boolean;
  /** The content of the current tab. */
  children?: ComponentChildren;
}

const steps: Record<string, number> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

export function Tabs<T extends string>({ label, tabs, value, onChange, rail, children }: TabsProps<T>) {
  const id = useId();
  const panel = useRef<HTMLDivElement>(null);
  // The tabs share one scrolling box, and each must open at its top.
  useLayoutEffect(() => void panel.current?.scrollTo(0, 0), [value]);

  function step(event: KeyboardEvent) {
    const by = steps[event.key];
    const next = by && tabs.at((tabs.findIndex((tab) => tab.id === value) + by) % tabs.length);
    if (!next) return;
    event.preventDefault();
    onChange(next.id);
    document.getElementById(`${id}-${next.id}`)?.focus();
  }

  return (
    <div class={rail ? "tabs tabs-rail" : "tabs"}>
      <div role="tablist" aria-label={label} aria-orientation={rail ? "vertical" : "horizontal"} onKeyDown={step}>
        {tabs.map(({ id: tab, label, icon: Icon, count }) => (
          <button
            key={tab}
            id={`${id}-${tab}`}
            type="button"
            role="tab"
            aria-selected={tab === value}
            aria-controls={id}
            tabIndex={tab === value ? 0 : -1}
            onClick={() => onChange(tab)}
          >
            {Icon && <Icon aria-hidden />}
            {label}
            {Boolean(count) && <span class="tab-count">{count}</span>}
          </button>
        ))}
      </div>
      <div ref={panel} id={id} role="tabpanel" aria-labelledby={`${id}-${value}`}>
        {children}
      </div>
    </div>
  );
}
