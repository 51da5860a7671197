import { Copy, Download } from "lucide-preact";
import { useRef, useState } from "preact/hooks";
import { hasRole } from "../../account/session";
import { api, unwrap } from "../../api/client";
import { download } from "../../api/download";
import { Button, Form, Loaded, Notice, Section, TextArea } from "../../components";
import { t } from "../../lib/i18n";
import { toast } from "../../lib/toast";
import { ColourBadge, colours } from "../colours";
import { change, clinicians, eventPath, inEvent, type Reply, useEventResource } from "../store";

type Standing = Reply<"/hospital/sites/{site}/events/{event}/bulletin">;

export function Bulletins() {
  const standing = useEventResource(() => unwrap(api.GET("/hospital/sites/{site}/events/{event}/bulletin", inEvent())));
  const [note, setNote] = useState("");

  async function issue() {
    await change(api.POST("/hospital/sites/{site}/events/{event}/bulletins", { ...inEvent(), body: { note } }));
    setNote("");
  }

  return (
    <Section title={t("Bulletins", "Bollettini")}>
      <Loaded resource={standing}>
        {({ totals, changed, issued }) => (
          <div class="stack">
            <Counts totals={totals} />
            {changed && issued.length > 0 && (
              <Notice tone="warning">
                {t(
                  "The counts have changed since the last bulletin.",
                  "I numeri sono cambiati dall'ultimo bollettino.",
                )}
              </Notice>
            )}
            {hasRole(...clinicians) && (
              <Form submitLabel={t("Issue a bulletin", "Emetti un bollettino")} onSubmit={issue}>
                <TextArea
                  label={t("Public note, with no names", "Nota pubblica, senza nomi")}
                  rows={2}
                  value={note}
                  onChange={setNote}
                />
              </Form>
            )}
            {issued.length === 0 && <p class="muted">{t("None issued so far.", "Finora nessuno emesso.")}</p>}
            {issued.map(({ n, text }) => (
              <Issued key={n} n={n} text={text} />
            ))}
          </div>
        )}
      </Loaded>
    </Section>
  );
}

function Counts({ totals }: Pick<Standing, "totals">) {
  const { patients, deaths, dead_on_arrival, clashes } = totals;
  return (
    <>
      <p>
        {t(
          `Patients: ${patients} · Deaths in the department: ${deaths} · Dead on arrival: ${dead_on_arrival}`,
          `Pazienti: ${patients} · Deceduti in pronto soccorso: ${deaths} · Giunti cadavere: ${dead_on_arrival}`,
        )}
      </p>
      <div class="row">
        {colours.map((colour) => (
          <span key={colour}>
            <ColourBadge colour={colour} /> <strong>{totals.by_colour[colour]}</strong>
          </span>
        ))}
      </div>
      {clashes > 0 && (
        <Notice tone="warning">
          {t(
            "Some records share a number, and may be counted twice.",
            "Alcune schede hanno lo stesso numero e potrebbero essere contate due volte.",
          )}
        </Notice>
      )}
    </>
  );
}

function Issued({ n, text }: { n: number; text: string }) {
  const shown = useRef<HTMLParagraphElement>(null);

  async function copy() {
    if (shown.current) getSelection()?.selectAllChildren(shown.current);
    // The clipboard API is missing on plain HTTP.
    if (navigator.clipboard) await navigator.clipboard.writeText(text);
    else if (!document.execCommand("copy")) return;
    toast(t("Copied", "Copiato"));
  }

  return (
    <article class="card row" style={{ alignItems: "start" }}>
      <p class="grow" ref={shown} style={{ whiteSpace: "pre-line" }}>
        {text}
      </p>
      <Button icon={Copy} onClick={copy}>
        {t("Copy", "Copia")}
      </Button>
      <Button icon={Download} onClick={() => download(`${eventPath()}/bulletins/${n}/bulletin.pdf`)}>
        PDF
      </Button>
    </article>
  );
}
