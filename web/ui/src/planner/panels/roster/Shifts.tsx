import { Download } from "lucide-preact";
import { useState } from "preact/hooks";
import { api, apiUrl, unwrap } from "../../../api/client";
import { Button, ErrorNotice, LinkButton, SelectField } from "../../../components";
import { formatDateTime } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { MINUTE_MS, usePoll } from "../../../lib/poll";
import { useResource } from "../../../lib/resource";
import { toastError } from "../../../lib/toast";
import { board, canEdit, inSearch, labelOf, searchId } from "../../store";
import { change } from "../editing";
import { byName, pickLabel, type Roster } from "./data";

const loadShifts = () => unwrap(api.GET("/searches/{id}/shifts", inSearch()));

export function Shifts({ roster }: { roster: Roster }) {
  // Sunset makes no journal entry, so the list is also fetched once a minute.
  const resource = useResource(loadShifts, [], `${board.value?.seq} ${usePoll(MINUTE_MS)}`);
  const [chosen, setChosen] = useState<string>();
  const shifts = resource.data.value ?? [];
  const shift = shifts.find(({ name }) => name === chosen) ?? shifts.at(-1);
  if (!shift) return <ErrorNotice error={resource.error.value} onRetry={resource.refetch} />;

  const holder = (name: string | undefined, role: string) =>
    roster.appointments.findLast((made) => made.shift === name && made.role === role)?.rescuer;
  const appoint = (role: string, rescuer?: number) =>
    change(api.POST("/searches/{id}/appointments", { ...inSearch(), body: { shift: shift.name, role, rescuer } }));
  const previous = shifts[shifts.indexOf(shift) - 1]?.name;
  const inherited = roster.roles.filter(({ key }) => !holder(shift.name, key) && holder(previous, key));
  async function carryOver() {
    for (const { key } of inherited) await appoint(key, holder(previous, key));
  }
  const people = byName(roster.rescuers).map((rescuer) => ({ value: String(rescuer.id), label: pickLabel(rescuer) }));
  const workbook = apiUrl(`/searches/${encodeURIComponent(searchId.value)}/shifts/${shift.name}/gestionale.xlsx`);

  return (
    <>
      <SelectField
        label={t("Shift", "Turno")}
        hint={`${formatDateTime(shift.start)} – ${formatDateTime(shift.end)}`}
        options={shifts.toReversed().map(({ name }) => ({ value: name, label: name }))}
        value={shift.name}
        onChange={setChosen}
      />
      <LinkButton icon={Download} href={workbook} download>
        {t("Download the gestionale", "Scarica il gestionale")}
      </LinkButton>
      {canEdit.value && inherited.length > 0 && (
        <Button onClick={carryOver}>
          {t("Keep the previous shift's roles", "Conferma le funzioni del turno precedente")}
        </Button>
      )}
      {roster.roles.map(({ key, label }) => (
        <SelectField
          key={key}
          label={labelOf(label)}
          placeholder="–"
          disabled={!canEdit.value}
          options={people}
          value={String(holder(shift.name, key) ?? "")}
          onChange={(id) => appoint(key, Number(id) || undefined).catch(toastError)}
        />
      ))}
    </>
  );
}
