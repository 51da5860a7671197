import { api, unwrap } from "../../api/client";
import { Badge, Loaded, Page, Table } from "../../components";
import { formatTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { ColourBadge } from "../colours";
import { inEvent, useEventResource } from "../store";
import { describeRelative, nameOf } from "./words";

/** A screen apart from the desk's, which a waiting relative may see. */
export function Families() {
  const families = useEventResource(() => unwrap(api.GET("/hospital/sites/{site}/events/{event}/families", inEvent())));
  const title = t("Matched relatives", "Familiari abbinati");
  return (
    <Page title={title}>
      <Loaded resource={families}>
        {(rows) => (
          <Table
            label={title}
            rows={rows}
            rowKey={({ enquiry }) => enquiry.n}
            empty={<p class="muted">{t("No match has been confirmed.", "Nessun abbinamento confermato.")}</p>}
            columns={[
              {
                header: t("Patient", "Paziente"),
                cell: ({ patient }) => `${patient.number} · ${nameOf(patient.person)}`,
              },
              {
                header: t("Condition", "Condizione"),
                cell: ({ patient: { outcome, colour } }) =>
                  outcome === "death" || outcome === "dead_on_arrival" ? (
                    t("Dead", "Deceduto")
                  ) : (
                    <ColourBadge colour={colour} />
                  ),
              },
              { header: t("Relative", "Familiare"), cell: ({ enquiry }) => describeRelative(enquiry.relative) },
              {
                header: t("Told that they are here", "Informato della presenza"),
                cell: ({ enquiry }) => (enquiry.told_at ? formatTime(enquiry.told_at) : "No"),
              },
              {
                header: t("Note", "Nota"),
                cell: (row) =>
                  row.doctor_must_speak && (
                    <Badge tone="danger">{t("A doctor must speak", "Deve parlare un medico")}</Badge>
                  ),
              },
            ]}
          />
        )}
      </Loaded>
    </Page>
  );
}
