import { LoaderCircle, type LucideIcon } from "lucide-preact";
import type { ComponentChildren, ComponentProps } from "preact";
import { useState } from "preact/hooks";
import { toastError } from "../lib/toast";

interface Look {
  variant?: "primary" | "default" | "quiet" | "danger";
  /** "large" suits a phone and gloves. */
  size?: "small" | "medium" | "large";
  icon?: LucideIcon;
  wide?: boolean;
  class?: string;
  children?: ComponentChildren;
}

type ButtonProps = Look &
  Omit<ComponentProps<"button">, keyof Look | "onClick"> & {
    busy?: boolean;
    /** While a returned promise is pending the button is busy; a rejection is shown as a toast. */
    onClick?: (event: MouseEvent) => unknown;
  };

function classes({ variant = "default", size = "medium", wide, class: extra = "" }: Look): string {
  return `button button-${variant} button-${size} ${wide ? "button-wide" : ""} ${extra}`;
}

export function Button({ variant, size, wide, class: extra, icon, busy, onClick, children, ...rest }: ButtonProps) {
  const [pending, setPending] = useState(false);
  const working = busy || pending;
  const Icon = working ? LoaderCircle : icon;

  function click(event: MouseEvent) {
    if (working) return event.preventDefault();
    const result = onClick?.(event);
    if (!(result instanceof Promise)) return;
    setPending(true);
    result.catch(toastError).finally(() => setPending(false));
  }

  return (
    <button
      type="button"
      class={classes({ variant, size, wide, class: extra })}
      aria-busy={working}
      onClick={click}
      {...rest}
    >
      {Icon && <Icon aria-hidden class={working ? "spin" : undefined} />}
      {children}
    </button>
  );
}

/** A button that shows only an icon; `label` is its tooltip and accessible name. */
export function IconButton({ label, class: extra = "", ...rest }: ButtonProps & { label: string; icon: LucideIcon }) {
  return <Button variant="quiet" class={`button-icon ${extra}`} title={label} aria-label={label} {...rest} />;
}

type LinkProps = Look & { href: string; download?: string | boolean; target?: string; title?: string };

export function LinkButton({ variant, size, wide, class: extra, icon: Icon, children, ...rest }: LinkProps) {
  return (
    <a class={classes({ variant, size, wide, class: extra })} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </a>
  );
}
