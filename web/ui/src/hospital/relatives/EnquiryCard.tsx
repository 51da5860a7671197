import type { ComponentChildren } from "preact";
import { api } from "../../api/client";
import { Badge, Button, Notice } from "../../components";
import { formatTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { listed } from "../../lib/text";
import { change, inEvent } from "../store";
import { type Candidate, describePerson, describeRelative, type Enquiry, nameOf } from "./words";

export function EnquiryCard({ enquiry, onEdit }: { enquiry: Enquiry; onEdit(): void }) {
  const { n, sought, relative, match, suggested, rejected, more } = enquiry;
  const decision = ({ patient }: Candidate, confirmed: boolean, label: string) => (
    <Button
      onClick={() =>
        change(
          api.POST("/hospital/sites/{site}/events/{event}/enquiries/{n}/matches", {
            ...inEvent({ n }),
            body: { patient, confirmed },
          }),
        )
      }
    >
      {label}
    </Button>
  );
  return (
    <article class="card stack" aria-label={nameOf(sought)}>
      <header class="row">
        <h2>
          {n}. {nameOf(sought)}
        </h2>
        <span class="grow muted">{listed(describePerson(sought), sought.place)}</span>
        {match && <Badge tone="info">{t("Is here", "È qui")}</Badge>}
        {!match && suggested.length > 0 && <Badge tone="warning">{t("To check", "Da verificare")}</Badge>}
        {!match && suggested.length === 0 && <Badge>{t("No match so far", "Per ora nessun riscontro")}</Badge>}
        <Button variant="quiet" onClick={onEdit}>
          {t("Edit", "Modifica")}
        </Button>
      </header>
      <p>
        {t("Asked by", "Richiesta di")} {describeRelative(relative)} · {formatTime(enquiry.at)}
      </p>
      {match && <Line candidate={match}>{decision(match, false, t("Withdraw match", "Ritira l'abbinamento"))}</Line>}
      {match && <Disclosure enquiry={enquiry} />}
      {suggested.map((candidate) => (
        <Line key={candidate.patient} candidate={candidate}>
          {decision(candidate, true, t("Confirm", "Conferma"))}
          {decision(candidate, false, t("Reject", "Scarta"))}
        </Line>
      ))}
      {more > 0 && <p class="muted">{t(`Weaker suggestions: ${more}`, `Proposte più deboli: ${more}`)}</p>}
      {!match && rejected.length > 0 && (
        <details>
          <summary>{t(`Rejected: ${rejected.length}`, `Scartati: ${rejected.length}`)}</summary>
          {rejected.map((candidate) => (
            <Line key={candidate.patient} candidate={candidate}>
              {decision(candidate, true, t("Confirm after all", "Conferma comunque"))}
            </Line>
          ))}
        </details>
      )}
    </article>
  );
}

function Line({
  candidate: { number, person, reasons },
  children,
}: {
  candidate: Candidate;
  children: ComponentChildren;
}) {
  return (
    <div class="row">
      <div class="grow">
        <strong>
          Kit {number} · {nameOf(person)}
        </strong>{" "}
        {describePerson(person)}
        <div class="muted small">{reasons.join(" · ")}</div>
      </div>
      {children}
    </div>
  );
}

function Disclosure({ enquiry: { n, relative, told_at } }: { enquiry: Enquiry }) {
  if (told_at) {
    const at = formatTime(told_at);
    return <Notice>{t(`Told in person at ${at}.`, `Comunicato di persona alle ${at}.`)}</Notice>;
  }
  if (relative.kinship === "sibling" || relative.kinship === "other") {
    return (
      <Notice tone="warning">
        {t(
          "Do not tell this relative: only a spouse, child or parent may be told.",
          "Non comunicarlo a questo familiare: si informano solo coniuge, figli e genitori.",
        )}
      </Notice>
    );
  }
  const record = () =>
    change(
      api.POST("/hospital/sites/{site}/events/{event}/enquiries/{n}/disclosure", {
        ...inEvent({ n }),
        body: { channel: "in_person" },
      }),
    );
  return (
    <div class="row">
      <Button variant="primary" onClick={record}>
        {t("I have told them in person", "L'ho comunicato di persona")}
      </Button>
    </div>
  );
}
