import { ChevronDown, Ellipsis, type LucideIcon } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useId, useRef } from "preact/hooks";
import { Button, IconButton, LinkButton } from "./Button";

interface MenuProps {
  label: string;
  icon?: LucideIcon;
  iconOnly?: boolean;
  variant?: "primary" | "default" | "quiet";
  children: ComponentChildren;
}

const GAP_PX = 4;

/** A button that opens a list of `MenuItem`s. The list is a popover, so no scrolling panel clips it. */
export function Menu({ label, icon, iconOnly, variant, children }: MenuProps) {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);

  function place(event: MouseEvent) {
    const box = (event.currentTarget as Element).getBoundingClientRect();
    const below = box.bottom < innerHeight * 0.6;
    const leftward = box.left > innerWidth - 280;
    const top = below ? `${box.bottom + GAP_PX}px` : "auto";
    const bottom = below ? "auto" : `${innerHeight - box.top + GAP_PX}px`;
    const [left, right] = leftward ? ["auto", `${innerWidth - box.right}px`] : [`${box.left}px`, "auto"];
    if (list.current) Object.assign(list.current.style, { top, right, bottom, left });
  }

  return (
    <>
      {iconOnly ? (
        <IconButton label={label} icon={icon ?? Ellipsis} popovertarget={id} onClick={place} />
      ) : (
        <Button variant={variant} icon={icon} popovertarget={id} onClick={place}>
          {label}
          <ChevronDown aria-hidden />
        </Button>
      )}
      <div ref={list} id={id} class="menu" popover="auto" onClickCapture={() => list.current?.hidePopover()}>
        {children}
      </div>
    </>
  );
}

interface ItemProps {
  icon?: LucideIcon;
  href?: string;
  download?: boolean;
  target?: string;
  disabled?: boolean;
  danger?: boolean;
  onClick?(): unknown;
  children: ComponentChildren;
}

export function MenuItem({ href, download, target, disabled, danger, onClick, ...shared }: ItemProps) {
  const look = { variant: "quiet", class: danger ? "text-danger" : undefined, ...shared } as const;
  if (href) return <LinkButton {...look} href={href} download={download ? "" : undefined} target={target} />;
  return <Button {...look} disabled={disabled} onClick={onClick} />;
}
