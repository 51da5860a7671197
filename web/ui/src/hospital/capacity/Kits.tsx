import { api, type Schemas, unwrap } from "../../api/client";
import { Badge, Checkbox, DateTimeField, Loaded, Section, Table, TextField } from "../../components";
import { formatDate } from "../../lib/format";
import { t } from "../../lib/i18n";
import { useResource } from "../../lib/resource";
import { listed } from "../../lib/text";
import { FormButton } from "../FormButton";
import { change, changes, inSite } from "../store";

type Kit = Schemas["HospitalCapacityKit"];

function lastCheck({ checks: [last] }: Kit): string {
  if (!last) return t("Never", "Mai");
  return listed(formatDate(last.at), last.by, !last.complete && t("incomplete", "incompleto"), last.note);
}

const nextCheck = ({ due, due_at }: Kit) =>
  due ? <Badge tone="warning">{t("Due", "Da controllare")}</Badge> : formatDate(due_at);

export function Kits() {
  const title = t("Kits and stocks", "Kit e scorte");
  const kits = useResource(() => unwrap(api.GET("/hospital/sites/{site}/kits", inSite())), [], changes.value);
  return (
    <Section title={title}>
      <Loaded resource={kits}>
        {(rows) => (
          <Table
            label={title}
            rows={rows}
            rowKey={({ key }) => key}
            columns={[
              { header: "Kit", cell: ({ name }) => name },
              { header: t("Last check", "Ultimo controllo"), cell: lastCheck },
              { header: t("Next check", "Prossimo controllo"), cell: nextCheck },
              { header: t("Action", "Azione"), cell: (kit) => <Check kit={kit} /> },
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}

function Check({ kit }: { kit: Kit }) {
  return (
    <FormButton
      label={t("Record a check", "Registra un controllo")}
      about={kit.name}
      initial={{ kit: kit.key, complete: true, note: "", at: undefined as string | undefined }}
      save={(body) => change(api.POST("/hospital/sites/{site}/kit-checks", { ...inSite(), body }))}
    >
      {({ bind }) => (
        <>
          <Checkbox label={t("Complete and in date", "Completo e non scaduto")} {...bind("complete")} />
          <TextField label={t("Note", "Nota")} maxLength={1000} {...bind("note")} />
          <DateTimeField label={t("Time, if not now", "Ora, se non è adesso")} {...bind("at")} />
        </>
      )}
    </FormButton>
  );
}
