import { Pencil, Trash2 } from "lucide-preact";
import { useState } from "preact/hooks";
import { api } from "../../../api/client";
import { Badge, Checkbox, Dialog, Facts, Form, IconButton, SelectField, TextArea } from "../../../components";
import { formatDateTime } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { FieldFiles } from "../../archive/Downloads";
import { withdraw } from "../../edits";
import { sweepLabel } from "../../items";
import { canEdit, inSearch, type Mission, missionSheet, pushUndo, stateLabel, zoomTo } from "../../store";
import { change, differences, useEdit } from "../editing";
import { choices, DetailHeader, ShowOnMap, sizeOf, spaced } from "../parts";
import { SheetButton, StaleSheetBadge } from "../prints/SheetButton";
import { awaitsVerdict, hasNewTracks, sortiesOf, wantsReview } from "../progress";
import { TeamLinksButton } from "../reports/TeamLinks";
import { ReviewPanel } from "../review/ReviewPanel";
import { AssignButton } from "./AssignDialog";
import { Sorties } from "./Sorties";

export function MissionBadges({ mission }: { mission: Mission }) {
  const { needs_review, numero_battute, water } = mission;
  const back = awaitsVerdict(mission);
  return (
    <span class="row row-wrap mission-badges">
      {needs_review && <Badge tone="danger">{t("Up for review", "Da rivedere")}</Badge>}
      <StaleSheetBadge code={mission.code} />
      {back && <Badge tone="warning">{t("Team back, awaiting verdict", "Squadra rientrata, manca l'esito")}</Badge>}
      {!back && hasNewTracks(mission) && <Badge tone="info">{t("Tracks in", "Tracce arrivate")}</Badge>}
      {numero_battute > 1 && <Badge title="NUMERO_BATTUTE">{sweepLabel(numero_battute)}</Badge>}
      {water && <Badge tone="info">{t("Water", "Acqua")}</Badge>}
    </span>
  );
}

export function MissionDetail({ mission }: { mission: Mission }) {
  const { code, state, version } = mission;
  const [editing, setEditing] = useState(false);
  const reviewable =
    state !== "DA_BATTERE" || mission.covered > 0 || sortiesOf(code).some(({ outcome }) => outcome !== "CANCELLED");
  // What the team takes out comes first until there is something to judge.
  const outbound = state !== "BATTUTA" && !wantsReview(mission);
  return (
    <div class="stack">
      <DetailHeader title={`${code} · ${stateLabel(state)}`} sheet={missionSheet(mission)}>
        <ShowOnMap onClick={() => zoomTo(mission.geometry)} />
        {canEdit.value && (
          <IconButton
            icon={Pencil}
            label={t("Correct the details", "Correggi i dati")}
            onClick={() => setEditing(true)}
          />
        )}
        {canEdit.value && state !== "IN_BATTUTA" && (
          <IconButton
            icon={Trash2}
            label={t("Withdraw", "Ritira")}
            onClick={() => withdraw({ kind: "mission", name: code, version })}
          />
        )}
      </DetailHeader>
      <MissionBadges mission={mission} />
      <Facts
        items={[
          [t("Size", "Estensione"), sizeOf(mission)],
          [t("Teams", "Squadre"), mission.teams.join(", ")],
          [t("Since", "Dal"), formatDateTime(mission.state_at)],
          [t("Kind of route", "Tipo di percorso"), spaced(mission.descrizione_l ?? "")],
          [t("Description", "Descrizione"), mission.description],
          [t("Notes", "Note"), mission.note],
        ]}
      />
      {state === "DA_BATTERE" && <AssignButton mission={mission} variant="primary" />}
      {outbound && <ForTheTeam code={code} />}
      {reviewable && <ReviewPanel code={code} />}
      <Sorties mission={mission} />
      {!outbound && <ForTheTeam code={code} />}
      {editing && <EditMission mission={mission} onClose={() => setEditing(false)} />}
    </div>
  );
}

function ForTheTeam({ code }: { code: string }) {
  return (
    <div class="stack">
      <SheetButton code={code} />
      <div class="row row-wrap">
        <FieldFiles code={code} />
        <TeamLinksButton code={code} />
      </div>
    </div>
  );
}

const editable = ({ description, note, water, descrizione_l = "" }: Mission) => ({
  description,
  note,
  water,
  descrizione_l,
});

function EditMission({ mission, onClose }: { mission: Mission; onClose(): void }) {
  const { code } = mission;
  const draft = useEdit(editable(mission), mission.version);
  const routeKinds = missionSheet(mission)?.attributes.find(({ name }) => name === "DESCRIZIONE_L")?.values;
  const patch = (changes: Partial<typeof draft.values>, version: number) =>
    change(api.PATCH("/searches/{id}/missions/{code}", { ...inSearch({ code }), body: { ...changes, version } }));

  async function save() {
    const saved = await draft.save(patch);
    onClose();
    const back = differences(editable(saved), editable(mission));
    pushUndo(t(`${code}: change saved`, `${code}: modifica salvata`), () => patch(back, saved.version));
  }

  return (
    <Dialog title={t(`Details of ${code}`, `Dati di ${code}`)} onClose={onClose}>
      <Form submitLabel={t("Save", "Salva")} onSubmit={save} onCancel={onClose}>
        <TextArea label={t("Description", "Descrizione")} rows={2} {...draft.bind("description")} />
        {routeKinds && (
          <SelectField
            label={t("Kind of route", "Tipo di percorso")}
            placeholder="–"
            options={choices(routeKinds)}
            {...draft.bind("descrizione_l")}
          />
        )}
        <TextArea label={t("Notes", "Note")} {...draft.bind("note")} />
        <Checkbox
          label={t(
            "In water: SMZ, SA and FLU judge it by their own procedures",
            "In acqua: SMZ, SA e FLU la valutano con le proprie procedure",
          )}
          {...draft.bind("water")}
        />
      </Form>
    </Dialog>
  );
}
