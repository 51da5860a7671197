import { api, unwrap } from "../../api/client";
import type { ScreenProps } from "../../app/modules";
import { Badge, Checkbox, Empty, LinkButton, Loaded, Page, Section } from "../../components";
import { formatTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { href } from "../../lib/router";
import { toastError } from "../../lib/toast";
import { change, inEvent, type Reply, say, useEventResource } from "../store";
import { hasPassed } from "./CrisisUnit";

type Deck = Reply<"/hospital/sites/{site}/events/{event}/cards">;
type Card = Deck["cards"][number];
type Item = Card["items"][number];

const isOverdue = (item: Item) => !item.done_at && (item.late || hasPassed(item.due_at));

export function Cards({ path: [role] }: ScreenProps) {
  const deck = useEventResource(() => unwrap(api.GET("/hospital/sites/{site}/events/{event}/cards", inEvent())));
  const card = deck.data.value?.cards.find(({ key }) => key === role);
  const back = card && <LinkButton href={href("hospital", "cards")}>{t("All cards", "Tutte le schede")}</LinkButton>;
  return (
    <Page title={card ? say(card.name) : t("Action cards", "Schede operative")} actions={back}>
      <Loaded resource={deck}>{(loaded) => (card ? <Checklist card={card} /> : <Overview deck={loaded} />)}</Loaded>
    </Page>
  );
}

function Overview({ deck }: { deck: Deck }) {
  if (deck.cards.length === 0) return <Empty title={t("The plan has no cards", "Il piano non ha schede")} />;
  const names = {
    day: t("working day", "giorno feriale"),
    night: t("night", "notte"),
    holiday: t("holiday", "festivo"),
  };
  return (
    <>
      <p class="muted">
        {t("Tasks for", "Compiti per")}: {deck.periods.map((period) => names[period]).join(", ")}
      </p>
      <div class="action-cards">
        {deck.cards.map(({ key, name, done, total, items }) => {
          const overdue = items.filter(isOverdue).length;
          return (
            <a key={key} class="card row" href={href("hospital", "cards", key)}>
              <strong class="grow">{say(name)}</strong>
              {overdue > 0 && <Badge tone="danger">{t(`${overdue} overdue`, `${overdue} in ritardo`)}</Badge>}
              <Badge tone={done === total ? "success" : "neutral"}>{`${done}/${total}`}</Badge>
            </a>
          );
        })}
      </div>
    </>
  );
}

function phaseName(minutes: number): string {
  if (minutes === 0) return t("At once (T0)", "Subito (T0)");
  return Number.isFinite(minutes)
    ? t(`Within ${minutes} minutes`, `Entro ${minutes} minuti`)
    : t("After", "In seguito");
}

function Checklist({ card }: { card: Card }) {
  const phaseOf = (item: Item) => item.due_min ?? Number.POSITIVE_INFINITY;
  const phases = [...new Set(card.items.map(phaseOf))].sort((a, b) => a - b);
  return phases.map((phase) => (
    <Section key={phase} title={phaseName(phase)}>
      {card.items
        .filter((item) => phaseOf(item) === phase)
        .map((item) => (
          <Task key={item.key} card={card} item={item} />
        ))}
    </Section>
  ));
}

function Task({ card, item }: { card: Card; item: Item }) {
  function tick(done: boolean) {
    const body = { role: card.key, task: item.key, done };
    change(api.POST("/hospital/sites/{site}/events/{event}/cards/ticks", { ...inEvent(), body })).catch(toastError);
  }
  return (
    <div class="card row row-wrap action-task">
      <div class="grow">
        <Checkbox label={say(item.text)} value={Boolean(item.done_at)} onChange={tick} />
      </div>
      {item.done_at && <Badge tone="success">{`${item.done_by} · ${formatTime(item.done_at)}`}</Badge>}
      {item.done_at && item.late && <Badge tone="warning">{t("Done late", "Fatto in ritardo")}</Badge>}
      {!item.done_at && item.due_at && (
        <Badge tone={isOverdue(item) ? "danger" : "neutral"}>
          {isOverdue(item) ? t("Overdue since", "In ritardo dalle") : t("By", "Entro le")} {formatTime(item.due_at)}
        </Badge>
      )}
    </div>
  );
}
