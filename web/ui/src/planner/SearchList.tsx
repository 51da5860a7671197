import { ChartColumn, MapPinned, Plus } from "lucide-preact";
import { useState } from "preact/hooks";
import { isStaff } from "../account/session";
import { api, type Schemas, unwrap } from "../api/client";
import {
  Badge,
  Button,
  Checkbox,
  type Column,
  DateTimeField,
  Dialog,
  Empty,
  Form,
  LinkButton,
  Loaded,
  Page,
  Table,
  TextField,
  useDraft,
} from "../components";
import { now } from "../lib/clock";
import { formatDateTime, formatDuration } from "../lib/format";
import { t } from "../lib/i18n";
import { usePoll } from "../lib/poll";
import { useResource } from "../lib/resource";
import { href, navigate } from "../lib/router";
import { useShortcuts } from "../lib/shortcuts";
import { ImportArchive } from "./archive/ImportArchive";
import { BackupAge } from "./BackupAge";

type Search = Schemas["Search"];

const REFRESH_MS = 10_000;
const FILTER_FROM = 8;

const plain = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function columns(): Column<Search>[] {
  const statuses = {
    active: <Badge tone="success">{t("Active", "Attiva")}</Badge>,
    suspended: <Badge tone="warning">{t("Suspended", "Sospesa")}</Badge>,
    closed: <Badge>{t("Closed", "Chiusa")}</Badge>,
  };
  const seconds = ({ started_at, closed_at }: Search) =>
    ((closed_at ? Date.parse(closed_at) : now.value) - Date.parse(started_at)) / 1000;
  return [
    {
      header: t("Locality", "Località"),
      cell: ({ id, locality, exercise }) => (
        <div class="row">
          <a href={href("searches", id)}>
            <strong>{locality}</strong>
          </a>
          {exercise && <Badge tone="info">{t("Exercise", "Esercitazione")}</Badge>}
        </div>
      ),
    },
    { header: t("Status", "Stato"), cell: ({ status }) => statuses[status] },
    { header: t("Started", "Inizio"), cell: ({ started_at }) => formatDateTime(started_at) },
    { header: t("Duration", "Durata"), end: true, cell: (search) => formatDuration(seconds(search)) },
  ];
}

export function SearchList() {
  const list = useResource(() => unwrap(api.GET("/searches")), [], usePoll(REFRESH_MS));
  const [creating, setCreating] = useState(false);
  const [filter, setFilter] = useState("");
  const create = { keys: "N", label: t("New search", "Nuova ricerca"), run: () => setCreating(true) };
  const staff = isStaff();
  useShortcuts(staff ? [create] : []);

  const actions = staff && (
    <>
      <LinkButton icon={ChartColumn} href={href("searches", "statistics")}>
        {t("Statistics", "Statistiche")}
      </LinkButton>
      <ImportArchive />
      <Button variant="primary" icon={Plus} onClick={create.run}>
        {create.label}
      </Button>
    </>
  );
  return (
    <Page title={t("Searches", "Ricerche")} actions={actions}>
      <Loaded resource={list}>
        {(searches) => (
          <>
            {searches.length >= FILTER_FROM && (
              <TextField
                type="search"
                label={t("Find by name", "Cerca per nome")}
                value={filter}
                onChange={setFilter}
              />
            )}
            <Table
              label={t("Searches", "Ricerche")}
              columns={columns()}
              rows={searches.filter(({ locality }) => plain(locality).includes(plain(filter.trim())))}
              rowKey={({ id }) => id}
              onRowClick={({ id }) => navigate(href("searches", id))}
              empty={
                <div class="card">
                  <Empty icon={MapPinned} title={t("No searches", "Nessuna ricerca")}>
                    {staff &&
                      t("The name of the place is enough to open one.", "Per aprirne una basta il nome del luogo.")}
                  </Empty>
                </div>
              }
            />
          </>
        )}
      </Loaded>
      {staff && <BackupAge />}
      {creating && <NewSearch title={create.label} onClose={() => setCreating(false)} />}
    </Page>
  );
}

function NewSearch({ title, onClose }: { title: string; onClose(): void }) {
  const draft = useDraft({ locality: "", started_at: undefined as string | undefined, exercise: false });

  async function open() {
    const { id } = await unwrap(api.POST("/searches", { body: draft.values }));
    navigate(href("searches", id));
  }

  return (
    <Dialog title={title} onClose={onClose}>
      <Form submitLabel={t("Open the search", "Apri la ricerca")} onSubmit={open} onCancel={onClose}>
        <TextField label={t("Locality", "Località")} required maxLength={120} {...draft.bind("locality")} />
        <DateTimeField
          label={t("Started", "Inizio")}
          hint={t("Leave it empty if the search starts now.", "Lascia vuoto se la ricerca inizia adesso.")}
          {...draft.bind("started_at")}
        />
        <Checkbox label={t("It is an exercise", "È un'esercitazione")} {...draft.bind("exercise")} />
      </Form>
    </Dialog>
  );
}
