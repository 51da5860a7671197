import "./sar.css";
import { Download, Pencil } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { hasRole } from "../../../account/session";
import { api, apiUrl, unwrap } from "../../../api/client";
import { Button, Facts, LinkButton, Loaded, Notice } from "../../../components";
import { formatDateTime } from "../../../lib/format";
import { language, t } from "../../../lib/i18n";
import { useResource } from "../../../lib/resource";
import { type Board, board, canEdit, inSearch } from "../../store";
import { versionOf } from "../../versions";
import { worded } from "./AnswerField";
import { Erasure } from "./Erasure";
import { Photo } from "./Files";
import { answerOf, livePersons, nameOf, type SarForm, setWithdrawn, useTyping } from "./form";
import { Phone } from "./Phone";
import { SarDialog } from "./SarDialog";

export function SarPanel() {
  return board.value ? <StaffPanel search={board.value.search} /> : null;
}

function useLeaveWarning(unsaved: boolean): void {
  useEffect(() => {
    const warn = (event: Event) => unsaved && event.preventDefault();
    window.addEventListener("beforeunload", warn);
    return () => window.removeEventListener("beforeunload", warn);
  }, [unsaved]);
}

function StaffPanel({ search }: Pick<Board, "search">) {
  const resource = useResource(
    () => unwrap(api.GET("/searches/{id}/sar-form", inSearch())),
    [search.id],
    // Even behind another section, since it draws the phone's positions on the map.
    `${versionOf((action) => action.startsWith("sar_"))} ${language.value}`,
  );
  const typing = useTyping(resource.refetch);
  const [opened, open] = useState<string>();
  const closed = search.status === "closed";
  useLeaveWarning(typing.count > 0);
  return (
    <Loaded resource={resource}>
      {(form) => (
        <div class="stack">
          <header class="row">
            <h2 class="grow">{t("SAR form", "Modulo SAR")}</h2>
            <LinkButton icon={Download} href={apiUrl(`/searches/${search.id}/sar-form.pdf`)} download>
              PDF
            </LinkButton>
          </header>
          <Button variant="primary" icon={Pencil} onClick={() => open(closed ? "closing" : "report")}>
            {closed ? t("Closing data", "Dati di chiusura") : t("Fill in the form", "Compila il modulo")}
          </Button>
          {typing.count > 0 && !opened && (
            <Notice tone="warning">{t("The form has unsaved text.", "Nel modulo c'è del testo non salvato.")}</Notice>
          )}
          {form.erased_at && (
            <Notice tone="neutral" title={t("Personal data erased", "Dati personali cancellati")}>
              {formatDateTime(form.erased_at)}
            </Notice>
          )}
          {livePersons(form).map((person) => (
            <PersonCard key={person} form={form} person={person} onOpen={() => open(`${person}`)} />
          ))}
          {form.persons
            .filter(({ withdrawn }) => withdrawn && canEdit.value)
            .map(({ id }) => (
              <Button key={id} size="small" onClick={() => setWithdrawn("persons", id, false)}>
                {t("Restore", "Ripristina")} {nameOf(form, id)}
              </Button>
            ))}
          <Phone form={form} />
          {closed && hasRole("dts") && <Erasure locality={search.locality} />}
          {opened && <SarDialog form={form} typing={typing} start={opened} onClose={() => open(undefined)} />}
        </div>
      )}
    </Loaded>
  );
}

/** What the teams are told, and no more: the panel may be on a projector. */
function PersonCard({ form, person, onOpen }: { form: SarForm; person: number; onOpen(): void }) {
  const photo = form.files.find((file) => file.person === person && file.for_teams && !file.withdrawn);
  const facts = form.questions
    .filter(({ audience, field }) => audience === "teams" && field !== "name")
    .map((question): [string, string] => [
      question.label,
      worded(question, answerOf(form, person, question.field).value),
    ]);
  return (
    <div class="card stack stack-tight sar-text">
      <div class="row">
        {photo && <Photo file={photo} />}
        <strong class="grow">{nameOf(form, person)}</strong>
        <Button size="small" onClick={onOpen}>
          {t("Open", "Apri")}
        </Button>
      </div>
      <Facts items={facts.filter(([, value]) => value)} />
    </div>
  );
}
