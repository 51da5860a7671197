import { FileUp, LogIn, LogOut } from "lucide-preact";
import { useRef, useState } from "preact/hooks";
import { api } from "../../../api/client";
import {
  Badge,
  Button,
  Checkbox,
  Form,
  IconButton,
  Section,
  TableImport,
  TextField,
  useDraft,
} from "../../../components";
import { now } from "../../../lib/clock";
import { formatDateTime, formatDuration } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { toast } from "../../../lib/toast";
import { canEdit, inSearch, pushUndo, refresh, searchId } from "../../store";
import { change } from "../editing";
import { byName, nameKey, pickLabel, type Rescuer } from "./data";
import { DetailFields, RescuerDialog, saveTimes } from "./RescuerDialog";

async function checkIn({ id, name }: Rescuer) {
  await change(api.POST("/searches/{id}/rescuers/{rescuer}/check-in", { ...inSearch({ rescuer: id }), body: {} }));
  toast(t(`${name}: checked in`, `${name}: ingresso registrato`));
}

async function checkOut({ id, name }: Rescuer) {
  const path = inSearch({ rescuer: id });
  const { stints } = await change(api.POST("/searches/{id}/rescuers/{rescuer}/check-out", { ...path, body: {} }));
  const ended = stints.at(-1);
  const text = t(`${name}: checked out`, `${name}: uscita registrata`);
  if (ended) pushUndo(text, () => saveTimes(id, { ...ended, out_at: undefined }));
}

export function People({ rescuers }: { rescuers: Rescuer[] }) {
  const [opened, setOpened] = useState<number>();
  const [importing, setImporting] = useState(false);
  const edited = rescuers.find(({ id }) => id === opened);
  const sorted = byName(rescuers);
  const longestFirst = (a: Rescuer, b: Rescuer) => Date.parse(a.out_since ?? "") - Date.parse(b.out_since ?? "");
  const groups = [
    { title: t("In the field", "Sul campo"), people: sorted.filter((r) => r.out_since).sort(longestFirst) },
    { title: t("At the post", "Al posto di comando"), people: sorted.filter((r) => r.present && !r.out_since) },
    { title: t("Checked out", "Usciti"), people: sorted.filter((r) => !r.present) },
  ].filter(({ people }) => people.length > 0);
  const importTitle = t("Import a list", "Importa un elenco");
  return (
    <>
      <header class="row">
        <strong class="grow">{groups.map(({ title, people }) => `${title}: ${people.length}`).join(" · ")}</strong>
        {canEdit.value && (
          <Button size="small" icon={FileUp} title={importTitle} onClick={() => setImporting(true)}>
            {t("Import", "Importa")}
          </Button>
        )}
      </header>
      {canEdit.value && <Desk rescuers={sorted} />}
      {groups.map(({ title, people }) => (
        <Section key={title} title={title}>
          <ul class="plain-list">
            {people.map((rescuer) => (
              <PersonRow key={rescuer.id} rescuer={rescuer} onOpen={() => setOpened(rescuer.id)} />
            ))}
          </ul>
        </Section>
      ))}
      {edited && <RescuerDialog rescuer={edited} everyone={rescuers} onClose={() => setOpened(undefined)} />}
      {importing && (
        <TableImport
          title={importTitle}
          path={`/searches/${encodeURIComponent(searchId.value)}/rescuers/import`}
          hint={t(
            "Columns: name, surname, body, qualification, phone. Everyone is checked in now.",
            "Colonne: nome, cognome, ente, qualifica, telefono. L'ingresso di tutti è registrato adesso.",
          )}
          onImported={refresh}
          onClose={() => setImporting(false)}
        />
      )}
    </>
  );
}

/** One form for both directions: picking someone who is present checks them out. */
function Desk({ rescuers }: { rescuers: Rescuer[] }) {
  const draft = useDraft({ name: "", body: "", qualification: "", phone: "", namesake: false });
  const nameInput = useRef<HTMLInputElement>(null);
  const { name, namesake } = draft.values;
  const picked = rescuers.find((rescuer) => pickLabel(rescuer) === name);
  const nameTaken = name.trim() !== "" && rescuers.some((rescuer) => nameKey(rescuer.name) === nameKey(name));

  async function submit() {
    const body = { ...draft.values, namesake: namesake && nameTaken };
    if (picked) await (picked.present ? checkOut(picked) : checkIn(picked));
    else {
      await change(api.POST("/searches/{id}/rescuers", { ...inSearch(), body }));
      toast(t(`${name}: checked in`, `${name}: ingresso registrato`));
    }
    draft.reset();
    nameInput.current?.focus();
  }

  return (
    <Form
      submitLabel={picked?.present ? t("Check out", "Registra l'uscita") : t("Check in", "Registra l'ingresso")}
      onSubmit={submit}
    >
      <TextField
        label={t("Name", "Nominativo")}
        placeholder={t("Someone new, or pick from the list", "Una persona nuova, o scegli dall'elenco")}
        required
        suggestions={rescuers.map(pickLabel)}
        inputRef={nameInput}
        {...draft.bind("name")}
      />
      {name && !picked && <DetailFields bind={draft.bind} everyone={rescuers} />}
      {nameTaken && (
        <Checkbox
          label={t("Another person of the same name", "È un'altra persona con lo stesso nome")}
          {...draft.bind("namesake")}
        />
      )}
    </Form>
  );
}

function PersonRow({ rescuer, onOpen }: { rescuer: Rescuer; onOpen(): void }) {
  const { id, name, body, qualification, phone, teams, out_with, out_since, present, namesake } = rescuer;
  const action = present ? t("Check out", "Uscita") : t("Check in", "Ingresso");
  return (
    <li class="item-row">
      <button type="button" onClick={onOpen}>
        <span class="row row-wrap">
          <strong>{name || `n. ${id}`}</strong>
          {namesake && <Badge tone="warning">{t(`Namesake, no. ${id}`, `Omonimo, n. ${id}`)}</Badge>}
          <span class="muted small">
            {[body, qualification, phone, !out_with && teams.join(", ")].filter(Boolean).join(" · ")}
          </span>
        </span>
        {out_since && (
          <span class="small">
            {out_with} · {t("out for", "fuori da")}{" "}
            {formatDuration(Math.max(0, now.value - Date.parse(out_since)) / 1000)} · {formatDateTime(out_since)}
          </span>
        )}
      </button>
      {canEdit.value && !out_since && (
        <IconButton
          icon={present ? LogOut : LogIn}
          label={`${action}: ${name}`}
          onClick={() => (present ? checkOut(rescuer) : checkIn(rescuer))}
        />
      )}
    </li>
  );
}
