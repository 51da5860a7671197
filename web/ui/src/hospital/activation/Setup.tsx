import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { api, unwrap } from "../../api/client";
import { saveJson } from "../../api/download";
import { upload } from "../../api/upload";
import {
  Badge,
  Button,
  Checkbox,
  Dialog,
  ErrorNotice,
  Facts,
  FileDrop,
  Form,
  Loaded,
  Page,
  Section,
  TextField,
  useDraft,
} from "../../components";
import { useAction } from "../../lib/action";
import { formatDateTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { useResource } from "../../lib/resource";
import { href } from "../../lib/router";
import { toast } from "../../lib/toast";
import { changes, chosenSite, everyone, inSite, type Site, say, site, sites } from "../store";

export function Setup() {
  const [adding, setAdding] = useState(false);
  const current = sites.data.value?.find(({ code }) => code === site.value);
  const title = t("Add a hospital", "Aggiungi un ospedale");
  if (!current) {
    return (
      <Page title={title}>
        <SiteForm />
      </Page>
    );
  }
  return (
    <Page title={t("Setup", "Impostazioni")} actions={<Button onClick={() => setAdding(true)}>{title}</Button>}>
      <Section title={t("Name and members", "Nome e personale")}>
        <SiteForm key={current.version} old={current} />
      </Section>
      <PlanFile />
      {adding && (
        <Dialog title={title} onClose={() => setAdding(false)}>
          <SiteForm onCancel={() => setAdding(false)} />
        </Dialog>
      )}
    </Page>
  );
}

function SiteForm({ old, onCancel }: { old?: Site; onCancel?(): void }) {
  const draft = useDraft({ code: old?.code ?? "", name: old?.name ?? "", members: old?.members ?? [] });
  async function save() {
    const { code, ...settings } = draft.values;
    const request = { params: { path: { site: code.trim() } }, body: { ...settings, version: old?.version } };
    chosenSite.value = (await unwrap(api.PUT("/hospital/sites/{site}", request)).finally(sites.refetch)).code;
    toast(t("Hospital saved", "Ospedale salvato"));
  }
  return (
    <Form submitLabel={t("Save", "Salva")} onSubmit={save} onCancel={onCancel}>
      <div class="alarm-fields">
        <TextField
          label={t("Code", "Codice")}
          hint={t("The one that the control room uses", "Quello usato dalla sala operativa")}
          required
          disabled={Boolean(old)}
          {...draft.bind("code")}
        />
        <TextField label={t("Name", "Nome")} required {...draft.bind("name")} />
      </div>
      <Members {...draft.bind("members")} />
    </Form>
  );
}

function Members({ value, onChange }: { value: string[]; onChange(members: string[]): void }) {
  const users = useResource(() => unwrap(api.GET("/users")));
  return (
    <Loaded resource={users}>
      {(all) => (
        <>
          <p class="muted">
            {t(
              "Tick who works here. Accounts with a hospital role are listed; administrators enter every hospital.",
              "Spunta chi lavora qui. Sono elencati gli utenti con un ruolo ospedaliero; gli amministratori entrano ovunque.",
            )}{" "}
            <a href={href("users")}>{t("Add accounts", "Aggiungi utenti")}</a>
          </p>
          <div class="alarm-fields">
            {all
              .filter(
                ({ username, roles }) => value.includes(username) || roles.some((role) => everyone.includes(role)),
              )
              .map(({ username, name }) => (
                <Checkbox
                  key={username}
                  label={`${name} (${username})`}
                  value={value.includes(username)}
                  onChange={(member) => onChange(member ? [...value, username] : value.filter((m) => m !== username))}
                />
              ))}
          </div>
        </>
      )}
    </Loaded>
  );
}

function PlanFile() {
  const loaded = useResource(() => unwrap(api.GET("/hospital/sites/{site}/plan", inSite())), [], changes.value);
  const load = useAction(async ([file]: File[]) => {
    await upload(`/hospital/sites/${encodeURIComponent(site.value)}/plan`, { file });
    await loaded.refetch();
    toast(t("The plan is in force", "Il piano è in vigore"));
  });
  return (
    <Loaded resource={loaded}>
      {({ plan, version, loaded_at, loaded_by }) => (
        <Section
          title={t("The plan", "Il piano")}
          actions={
            <Button onClick={() => saveJson(`peimaf-${site.value}-${version}.json`, plan)}>
              {t("Download", "Scarica")}
            </Button>
          }
        >
          <Facts
            items={[
              [t("Name", "Nome"), plan.name],
              [t("Version", "Versione"), `${version} · ${formatDateTime(loaded_at)} · ${loaded_by}`],
              ...plan.methods.map(({ key, name, confirmed_by }): [string, ComponentChildren] => [
                say(name),
                <Badge key={key} tone={confirmed_by ? "success" : "warning"}>
                  {confirmed_by
                    ? `${t("Confirmed by", "Confermato da")} ${confirmed_by}`
                    : t("Not confirmed by the medical direction", "Non confermato dalla direzione sanitaria")}
                </Badge>,
              ]),
            ]}
          />
          <FileDrop
            label={t("Load a plan", "Carica un piano")}
            hint={t("An event under way keeps its own.", "Un evento in corso mantiene il suo.")}
            accept=".json"
            multiple={false}
            onFiles={load.run}
          />
          <ErrorNotice error={load.error} />
        </Section>
      )}
    </Loaded>
  );
}
