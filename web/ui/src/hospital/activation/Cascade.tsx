import { useState } from "preact/hooks";
import { api, unwrap } from "../../api/client";
import { Badge, Button, Empty, Loaded, Notice, Page, Section, SelectField, Table } from "../../components";
import { now } from "../../lib/clock";
import { formatTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { listed } from "../../lib/text";
import { change, inEvent, plan, type Reply, say, useEventResource } from "../store";
import { CrisisUnit } from "./CrisisUnit";

type Round = Reply<"/hospital/sites/{site}/events/{event}/cascade">["rounds"][number];
type Line = Round["lines"][number];

const isOverdue = (round: Round) => now.value > Date.parse(round.due_at);

function roundName({ number, all_clear, level }: Round): string {
  const subject = all_clear ? t("all-clear", "cessato allarme") : `${t("level", "livello")} ${level}`;
  return `${t("Round", "Giro")} ${number}: ${subject}`;
}

export function Cascade() {
  const status = useEventResource(() => unwrap(api.GET("/hospital/sites/{site}/events/{event}/cascade", inEvent())));
  return (
    <Page title={t("Call cascade", "Chiamata a cascata")}>
      <Loaded resource={status}>
        {({ rounds, crisis_unit }) => (
          <>
            <CrisisUnit unit={crisis_unit} />
            <Rounds key={rounds.length} rounds={rounds} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Rounds({ rounds }: { rounds: Round[] }) {
  const [chosen, choose] = useState(String(rounds.length));
  const round = rounds[Number(chosen) - 1];
  if (!round) return <Empty title={t("The calls start with ALLARME", "Le chiamate partono con l'ALLARME")} />;
  const chooser = rounds.length > 1 && (
    <SelectField
      label={t("Round", "Giro")}
      options={rounds.map((each) => ({ value: String(each.number), label: roundName(each) }))}
      value={chosen}
      onChange={choose}
    />
  );
  return (
    <Section title={roundName(round)} actions={chooser}>
      <blockquote class="cascade-message">{say(round.message)}</blockquote>
      <Progress round={round} />
      <CallList round={round} current={round.number === rounds.length} />
    </Section>
  );
}

function Progress({ round }: { round: Round }) {
  const due = formatTime(round.due_at);
  const count = `${round.confirmed}/${round.lines.length}`;
  const title = t(`${count} confirmed, due by ${due}`, `${count} confermati, termine alle ${due}`);
  const unreached = round.lines.filter((line) => !line.confirmed_at).map(({ name }) => name);
  if (round.completed_at) {
    return (
      <Notice tone={round.lines.some(({ late }) => late) ? "warning" : "success"} title={title}>
        {t("Complete at", "Completata alle")} {formatTime(round.completed_at)}
      </Notice>
    );
  }
  if (!isOverdue(round) || unreached.length === 0) return <Notice title={title} />;
  return (
    <Notice tone="danger" title={title}>
      {t("Unreached", "Non raggiunti")}: {unreached.join(", ")}
    </Notice>
  );
}

/** Only the current round takes calls: an earlier one's message is out of date. */
function CallList({ round, current }: { round: Round; current: boolean }) {
  const caller = ({ called_by }: Line) =>
    plan.value?.cascade.contacts.find(({ key }) => key === called_by)?.name ?? t("Switchboard", "Centralino");
  return (
    <Table
      label={t("Call list, nearest first", "Elenco delle chiamate, dal più vicino")}
      rows={round.lines}
      rowKey={({ key }) => key}
      columns={[
        { header: t("Contact", "Contatto"), cell: ({ name, phone }) => listed(name, phone) },
        { header: t("Called by", "Lo chiama"), cell: caller },
        { header: t("Away", "Distanza"), cell: ({ minutes_away }) => (minutes_away ? `${minutes_away} min` : "–") },
        {
          header: t("Unanswered", "Senza risposta"),
          cell: ({ attempts, tried_at }) => attempts > 0 && `${attempts} (${formatTime(tried_at)})`,
        },
        { header: t("State", "Stato"), cell: (line) => <LineState round={round} line={line} /> },
        {
          header: t("Record", "Registra"),
          end: true,
          cell: (line) => current && <Results round={round} line={line} />,
        },
      ]}
    />
  );
}

function LineState({ round, line }: { round: Round; line: Line }) {
  if (line.confirmed_at) {
    const word = line.late ? t("Confirmed late", "Confermato in ritardo") : t("Confirmed", "Confermato");
    return (
      <Badge tone={line.late ? "warning" : "success"} title={line.confirmed_by}>
        {word} {formatTime(line.confirmed_at)}
      </Badge>
    );
  }
  if (isOverdue(round)) return <Badge tone="danger">{t("Unreached", "Non raggiunto")}</Badge>;
  return <Badge>{t("To call", "Da chiamare")}</Badge>;
}

function Results({ round, line }: { round: Round; line: Line }) {
  const button = (result: "confirmed" | "no_answer" | "withdrawn", label: string) => {
    const body = { round: round.number, contact: line.key, result };
    return (
      <Button
        key={result}
        size="small"
        variant={result === "confirmed" ? "primary" : undefined}
        onClick={() => change(api.POST("/hospital/sites/{site}/events/{event}/cascade/calls", { ...inEvent(), body }))}
      >
        {label}
      </Button>
    );
  };
  return (
    <div class="row row-end">
      {line.confirmed_at
        ? button("withdrawn", t("Undo", "Annulla"))
        : [button("no_answer", t("No answer", "Non risponde")), button("confirmed", t("Confirms", "Conferma"))]}
    </div>
  );
}
