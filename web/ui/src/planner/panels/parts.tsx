import { ArchiveRestore, ArrowLeft, LocateFixed } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Button, IconButton } from "../../components";
import { formatDistance, formatHectares } from "../../lib/format";
import { t } from "../../lib/i18n";
import { Swatch } from "../map/Swatch";
import { canEdit, hovered, type Reference, type Sheet, select, zoomTo } from "../store";
import { restore } from "./editing";

/** A value of the data model, as people write it: FORZE_ORDINE gives FORZE ORDINE. */
export const spaced = (value: string) => value.replaceAll("_", " ");
export const choices = (values: readonly string[] = []) => values.map((value) => ({ value, label: spaced(value) }));

interface RowProps {
  item: Reference;
  sheet: Sheet | undefined;
  geometry: unknown;
  summary: ComponentChildren;
  action?: ComponentChildren;
  children?: ComponentChildren;
}

/** One thing of the map in a list. Pointing at it lights it up there; a click opens it. */
export function ItemRow({ item, sheet, geometry, summary, action, children }: RowProps) {
  const point = (at: Reference | undefined) => {
    hovered.value = at;
  };
  function open() {
    point(undefined);
    select(item);
    // Framing a point would throw away the scale that the operator chose.
    if ((geometry as { type: string }).type !== "Point") zoomTo(geometry);
  }
  return (
    <li class="item-row" data-hovered={hovered.value?.name === item.name}>
      <button type="button" onClick={open} onPointerEnter={() => point(item)} onPointerLeave={() => point(undefined)}>
        <span class="row">
          {sheet && <Swatch sheet={sheet} />}
          <strong>{item.name}</strong> <span class="grow truncate muted">{summary}</span>
        </span>
        {children}
      </button>
      {action}
    </li>
  );
}

export function DetailHeader(props: { title: string; sheet?: Sheet; children?: ComponentChildren }) {
  const header = useRef<HTMLElement>(null);
  // The list that this replaces may have been scrolled far down.
  useLayoutEffect(() => void header.current?.scrollIntoView({ block: "nearest" }), []);
  return (
    <header ref={header} class="row detail-header">
      <IconButton
        icon={ArrowLeft}
        label={t("Back to the list", "Torna all'elenco")}
        onClick={() => select(undefined)}
      />
      {props.sheet && <Swatch sheet={props.sheet} />}
      <h2 class="grow">{props.title}</h2>
      {props.children}
    </header>
  );
}

export function Withdrawn({ items }: { items: Reference[] }) {
  if (items.length === 0) return null;
  return (
    <details>
      <summary>{t(`Withdrawn (${items.length})`, `Ritirati dalla mappa (${items.length})`)}</summary>
      <ul class="plain-list">
        {items.map((item) => (
          <li key={item.name} class="item-row">
            <span class="grow">{item.name}</span>
            {canEdit.value && (
              <Button size="small" icon={ArchiveRestore} onClick={() => restore(item)}>
                {t("Restore", "Ripristina")}
              </Button>
            )}
          </li>
        ))}
      </ul>
    </details>
  );
}

export function ShowOnMap({ size, onClick }: { size?: "small"; onClick(): unknown }) {
  return (
    <IconButton icon={LocateFixed} size={size} label={t("Show on the map", "Mostra sulla mappa")} onClick={onClick} />
  );
}

/** The hectares of a zone or the length of a route; a point has neither. */
export function sizeOf({ area_ha, length_m }: { area_ha?: number; length_m?: number }): string | undefined {
  if (area_ha) return formatHectares(area_ha);
  return length_m ? formatDistance(length_m) : undefined;
}
