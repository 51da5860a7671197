import { Plus, Users } from "lucide-preact";
import { useState } from "preact/hooks";
import { api, unwrap } from "../../api/client";
import { Button, Empty, Loaded, Notice, Page, TextField } from "../../components";
import { now } from "../../lib/clock";
import { formatTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { matches } from "../../lib/text";
import { change, inEvent, useEventResource } from "../store";
import { EnquiryCard } from "./EnquiryCard";
import { EnquiryForm } from "./EnquiryForm";
import { type DeskState, describeRelative, type Enquiry } from "./words";

export function Desk() {
  const desk = useEventResource(() => unwrap(api.GET("/hospital/sites/{site}/events/{event}/enquiries", inEvent())));
  const [editing, setEditing] = useState<{ enquiry?: Enquiry }>();
  const [filter, setFilter] = useState("");
  const wanted = ({ sought, relative }: Enquiry) => matches(filter, sought.name, describeRelative(relative));
  const add = (
    <Button variant="primary" icon={Plus} onClick={() => setEditing({})}>
      {t("New enquiry", "Nuova richiesta")}
    </Button>
  );
  return (
    <Page title={t("Relatives' desk", "Sportello familiari")} actions={add}>
      <p>
        {t(
          "Tell only whether a person is here: in person, to a spouse, child or parent. Never by phone.",
          "Comunica solo se una persona è qui: di persona, al coniuge, a un figlio o a un genitore. Mai per telefono.",
        )}
      </p>
      <Loaded resource={desk}>
        {(state) => (
          <>
            <Briefings {...state} />
            {state.enquiries.length > 0 && (
              <TextField
                label={t("Find an enquiry", "Cerca una richiesta")}
                type="search"
                value={filter}
                onChange={setFilter}
              />
            )}
            {!state.enquiries.some(wanted) && <Empty icon={Users} title={t("No enquiries", "Nessuna richiesta")} />}
            {state.enquiries.filter(wanted).map((enquiry) => (
              <EnquiryCard key={enquiry.n} enquiry={enquiry} onEdit={() => setEditing({ enquiry })} />
            ))}
          </>
        )}
      </Loaded>
      {editing && <EnquiryForm {...editing} onClose={() => setEditing(undefined)} />}
    </Page>
  );
}

function Briefings({ briefings, briefing_due }: DeskState) {
  const late = briefing_due !== undefined && Date.parse(briefing_due) <= now.value;
  const due = formatTime(briefing_due);
  const held = briefings.map(({ at }) => formatTime(at)).join(", ");
  const record = () => change(api.POST("/hospital/sites/{site}/events/{event}/briefings", { ...inEvent(), body: {} }));
  return (
    <Notice
      tone={late ? "warning" : "info"}
      action={<Button onClick={record}>{t("Briefing held now", "Incontro tenuto ora")}</Button>}
    >
      {late &&
        t(`The relatives' briefing was due at ${due}. `, `L'incontro con i familiari era previsto per le ${due}. `)}
      {!late && briefing_due && t(`Next briefing by ${due}. `, `Prossimo incontro con i familiari entro le ${due}. `)}
      {held ? t(`Held at: ${held}.`, `Tenuti alle: ${held}.`) : t("No briefing so far.", "Finora nessun incontro.")}
    </Notice>
  );
}
