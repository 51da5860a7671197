import { CircleAlert, CircleCheck, Info, LoaderCircle, type LucideIcon, TriangleAlert } from "lucide-preact";
import { type ComponentChildren, Fragment } from "preact";
import { describe } from "../api/problem";
import { formatPercent } from "../lib/format";
import { t } from "../lib/i18n";
import type { Resource } from "../lib/resource";
import { Button } from "./Button";

export type Tone = "neutral" | "info" | "success" | "warning" | "danger";

/** A short label. `colour` adds a swatch, for colours that carry a meaning of their own. */
export function Badge(props: { tone?: Tone; colour?: string; title?: string; children: ComponentChildren }) {
  return (
    <span class={`badge tone-${props.tone ?? "neutral"}`} title={props.title}>
      {props.colour && <span class="badge-swatch" style={{ background: props.colour }} />}
      {props.children}
    </span>
  );
}

const noticeIcons = { neutral: Info, info: Info, success: CircleCheck, warning: TriangleAlert, danger: CircleAlert };

interface NoticeProps {
  tone?: Tone;
  title?: string;
  action?: ComponentChildren;
  children?: ComponentChildren;
}

export function Notice({ tone = "info", title, action, children }: NoticeProps) {
  const Icon = noticeIcons[tone];
  return (
    <div class={`notice tone-${tone}`} role={tone === "danger" ? "alert" : "status"}>
      <Icon aria-hidden />
      <div class="grow">
        {title && <strong class="notice-title">{title}</strong>}
        {children}
      </div>
      {action}
    </div>
  );
}

/** Shows a caught error, and nothing when there is none. */
export function ErrorNotice({ error, onRetry }: { error: unknown; onRetry?(): unknown }) {
  if (!error) return null;
  const retry = onRetry && (
    <Button size="small" onClick={onRetry}>
      {t("Try again", "Riprova")}
    </Button>
  );
  return (
    <Notice tone="danger" action={retry}>
      {describe(error)}
    </Notice>
  );
}

/** Stands where a list would be, and says how to fill it. */
export function Empty({
  icon: Icon,
  title,
  children,
}: {
  icon?: LucideIcon;
  title: string;
  children?: ComponentChildren;
}) {
  return (
    <div class="empty">
      {Icon && <Icon aria-hidden />}
      <strong>{title}</strong>
      {children}
    </div>
  );
}

/** Draws a resource: a spinner at first, then its data, under the error if the last load failed. */
export function Loaded<T>({ resource, children }: { resource: Resource<T>; children(data: T): ComponentChildren }) {
  const data = resource.data.value;
  const error = resource.error.value;
  return (
    <>
      <ErrorNotice error={error} onRetry={resource.refetch} />
      {data !== undefined && children(data)}
      {data === undefined && !error && (
        <div class="empty" role="status" aria-label={t("Loading", "Caricamento")}>
          <LoaderCircle aria-hidden class="spin" />
        </div>
      )}
    </>
  );
}

/** A share from 0 to 1, with an optional mark at the share to be reached. */
export function Meter({
  label,
  value,
  mark,
  tone = "info",
}: {
  label: string;
  value: number;
  mark?: number;
  tone?: Tone;
}) {
  return (
    <div class={`meter tone-${tone}`}>
      <span>{label}</span>
      <strong>{formatPercent(value)}</strong>
      <div class="meter-bar" aria-hidden>
        <div class="meter-fill" style={{ width: `${Math.min(1, value) * 100}%` }} />
        {mark !== undefined && <div class="meter-mark" style={{ left: `${mark * 100}%` }} />}
      </div>
    </div>
  );
}

/** Pairs of label and value; those with no value are left out. */
export function Facts({ items }: { items: [label: string, value: ComponentChildren][] }) {
  return (
    <dl class="facts">
      {items
        .filter(([, value]) => value || value === 0)
        .map(([label, value]) => (
          <Fragment key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
    </dl>
  );
}

export function PhoneLink({ phone }: { phone: string }) {
  return <a href={`tel:${phone.replace(/[^\d+]/g, "")}`}>{phone}</a>;
}
