import { api, type Schemas } from "../../api/client";
import { Badge, Button, NumberField, Section, Table } from "../../components";
import { now } from "../../lib/clock";
import { formatTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { FormButton } from "../FormButton";
import { change, inEvent } from "../store";

type Theatre = Schemas["HospitalCapacityTheatre"];

export function Theatres({ theatres }: { theatres: Theatre[] }) {
  const title = t("Theatres", "Sale operatorie");
  return (
    <Section title={title}>
      <Table
        label={title}
        rows={theatres}
        rowKey={({ key }) => key}
        columns={[
          { header: t("Theatre", "Sala"), cell: ({ name }) => name },
          {
            header: t("Expected ready", "Attesa pronta"),
            cell: ({ ready_after_min }) => `T0 + ${ready_after_min} min`,
          },
          { header: t("State", "Stato"), cell: (theatre) => <State theatre={theatre} /> },
          { header: t("Reported", "Dichiarato"), cell: ({ reported_at }) => formatTime(reported_at) },
          { header: t("Action", "Azione"), cell: (theatre) => <Report theatre={theatre} /> },
        ]}
      />
    </Section>
  );
}

/** An estimate that has run out does not make a theatre free. */
function State({ theatre: { free_at, reported_at, in_use } }: { theatre: Theatre }) {
  if (!free_at && in_use) return <Badge tone="info">{t("In use", "In uso")}</Badge>;
  if (!free_at) return <Badge>{t("Not reported", "Non dichiarato")}</Badge>;
  if (free_at === reported_at) return <Badge tone="success">{t("Free", "Libera")}</Badge>;
  const minutes = Math.round((Date.parse(free_at) - now.value) / 60_000);
  if (minutes > 0) return <Badge tone="info">{`${t("Free in", "Libera tra")} ${minutes} min`}</Badge>;
  return <Badge tone="warning">{t("Should be free: confirm", "Dovrebbe essere libera: conferma")}</Badge>;
}

function Report({ theatre: { key, name, in_use } }: { theatre: Theatre }) {
  const report = ({ minutes = 0 }: { minutes?: number }) =>
    change(
      api.POST("/hospital/sites/{site}/events/{event}/theatre-reports", {
        ...inEvent(),
        body: { theatre: key, minutes },
      }),
    );
  return (
    <div class="row">
      <Button disabled={in_use} onClick={() => report({ minutes: 0 })}>
        {t("Free now", "Libera ora")}
      </Button>
      <FormButton label={t("Busy", "Occupata")} about={name} initial={{} as { minutes?: number }} save={report}>
        {({ bind }) => (
          <NumberField label={t("Minutes until free", "Minuti prima che si liberi")} required {...bind("minutes")} />
        )}
      </FormButton>
    </div>
  );
}
