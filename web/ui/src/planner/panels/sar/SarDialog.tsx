import { UserMinus, UserPlus } from "lucide-preact";
import { useState } from "preact/hooks";
import { api, unwrap } from "../../../api/client";
import { Problem } from "../../../api/problem";
import { Badge, Button, Dialog, ErrorNotice, Tabs } from "../../../components";
import { useAction } from "../../../lib/action";
import { t } from "../../../lib/i18n";
import { canEdit, inSearch, refresh } from "../../store";
import { AnswerField } from "./AnswerField";
import { Files } from "./Files";
import { livePersons, nameOf, type Question, type SarForm, setWithdrawn, type Typing } from "./form";

interface Props {
  form: SarForm;
  typing: Typing;
}

/** `start` is a tab: "report", "closing", "files" or a person's number. */
export function SarDialog({ form, typing, start, onClose }: Props & { start: string; onClose(): void }) {
  const [chosen, setTab] = useState(start);
  const save = useAction(typing.save);
  const persons = livePersons(form);
  const tabs = [
    { id: "report", label: t("Report", "Segnalazione") },
    ...persons.map((n) => ({ id: `${n}`, label: t(`Person ${n}`, `Persona ${n}`) })),
    { id: "files", label: t("Attachments", "Allegati") },
    { id: "closing", label: t("Closing", "Chiusura") },
  ];
  const tab = tabs.some(({ id }) => id === chosen) ? chosen : "report";
  const shared = { form, typing };

  async function addPerson() {
    const added = await unwrap(api.POST("/searches/{id}/sar-form/persons", inSearch()));
    await refresh();
    setTab(`${added.persons.length}`);
  }

  function submit(event: Event) {
    event.preventDefault();
    if (typing.count > 0) void save.run(false);
  }

  return (
    <Dialog wide title={t("SAR form", "Modulo SAR")} onClose={onClose}>
      <form onSubmit={submit}>
        <Tabs label={t("Parts of the form", "Schede del modulo")} tabs={tabs} value={tab} onChange={setTab}>
          {tab === "report" && <Group {...shared} person={0} part="report" audience="internal" />}
          {tab === "files" && <Files form={form} person={0} />}
          {persons.map((person) => (
            <div key={person}>
              {tab === "closing" && <Group {...shared} person={person} part="closing" audience="internal" />}
              {tab === `${person}` && (
                <>
                  <Group {...shared} person={person} part="person" audience="teams" />
                  <Files form={form} person={person} />
                  <Group {...shared} person={person} part="person" audience="internal" />
                </>
              )}
            </div>
          ))}
        </Tabs>
        <div class="sar-save stack stack-tight">
          <ErrorNotice error={save.error} />
          <div class="row row-wrap">
            {canEdit.value && (
              <Button icon={UserPlus} onClick={addPerson}>
                {t("Add a person", "Aggiungi persona")}
              </Button>
            )}
            {canEdit.value && persons.length > 1 && persons.includes(Number(tab)) && (
              <Button icon={UserMinus} onClick={() => setWithdrawn("persons", Number(tab), true)}>
                {t("Withdraw the person", "Ritira la persona")}
              </Button>
            )}
            <span class="grow muted" role="status">
              {typing.count > 0
                ? t(`Unsaved fields: ${typing.count}`, `Campi da salvare: ${typing.count}`)
                : t("All saved", "Tutto salvato")}
            </span>
            {save.error instanceof Problem && save.error.code === "position_doubtful" && (
              <Button onClick={() => save.run(true)}>{t("The position is right", "La posizione è giusta")}</Button>
            )}
            <Button type="submit" variant="primary" busy={save.busy} disabled={typing.count === 0}>
              {t("Save", "Salva")}
            </Button>
          </div>
        </div>
      </form>
    </Dialog>
  );
}

function Group({ part, audience, ...rest }: Props & Pick<Question, "part" | "audience"> & { person: number }) {
  const questions = rest.form.questions.filter((question) => question.part === part && question.audience === audience);
  return (
    <fieldset class="sar-group" data-audience={audience}>
      <legend>
        {part === "closing" && <strong>{nameOf(rest.form, rest.person)} </strong>}
        {audience === "teams" ? (
          <Badge tone="success">{t("Printed for the teams", "Stampato per le squadre")}</Badge>
        ) : (
          <Badge>{t("Internal: never reaches the teams", "Uso interno: non arriva alle squadre")}</Badge>
        )}
      </legend>
      <div class="sar-fields">
        {questions.map((question) => (
          <AnswerField key={question.field} {...rest} question={question} />
        ))}
      </div>
    </fieldset>
  );
}
