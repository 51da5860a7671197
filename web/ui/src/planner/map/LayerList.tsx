import type { ComponentChildren } from "preact";
import { Checkbox } from "../../components";
import { t } from "../../lib/i18n";
import { onGround } from "../../map/ink";
import { groupOf, items, trackDays } from "../items";
import { hiddenGroups, showGroup } from "../mapState";
import { datasheets, labelOf, stateLabel } from "../store";
import { GroundSwatch, Swatch } from "./Swatch";
import { dayGroup, GAP_ALPHA, SWEPT_ALPHA } from "./tiles";

/** The switches of what the map shows, which are also its legend. */
export function LayerList() {
  const { sheets = [], layers = [] } = datasheets.value ?? {};
  const count = (group: string) => items.value.filter(({ sheet }) => groupOf(sheet) === group).length;
  const missions = sheets.filter(({ layer }) => layer === "zones");
  const coverage = layers.filter(({ colour, geometry }) => colour && geometry === "Polygon");
  const others = sheets.filter((sheet) => !sheet.state && count(groupOf(sheet)) > 0);
  return (
    <>
      <Group title={t("Missions", "Mission")}>
        {missions.map((sheet) => (
          <Switch
            key={sheet.type}
            group={groupOf(sheet)}
            label={stateLabel(groupOf(sheet))}
            count={count(groupOf(sheet))}
          >
            <Swatch sheet={sheet} />
          </Switch>
        ))}
        {coverage.map(({ name, label, colour = "" }) => (
          <Switch key={name} group={name} label={labelOf(label)}>
            {name === "swept" ? (
              <GroundSwatch colour={colour} opacity={SWEPT_ALPHA} />
            ) : (
              <GroundSwatch colour={onGround(colour)} opacity={GAP_ALPHA} />
            )}
          </Switch>
        ))}
      </Group>
      {trackDays.value.length > 0 && <Tracks />}
      {others.length > 0 && (
        <Group title={t("Points and areas", "Punti e aree")}>
          {others.map((sheet) => (
            <Switch key={sheet.type} group={groupOf(sheet)} label={labelOf(sheet.label)} count={count(groupOf(sheet))}>
              <Swatch sheet={sheet} />
            </Switch>
          ))}
        </Group>
      )}
    </>
  );
}

function Tracks() {
  const sheets = datasheets.value?.sheets.filter(({ layer }) => layer === "tracks") ?? [];
  return (
    <Group title={t("Tracks by day", "Tracce per giorno")}>
      {trackDays.value.map(({ day, count }) => (
        <Switch key={day} group={dayGroup(day)} label={day} count={count} />
      ))}
      {sheets.map((sheet) => (
        <div key={sheet.type} class="row small muted">
          <Swatch sheet={sheet} />
          {labelOf(sheet.label)}
        </div>
      ))}
      <div class="small muted">{t("Dashed: does not count as travelled", "Tratteggiata: non vale come percorsa")}</div>
    </Group>
  );
}

function Group({ title, children }: { title: string; children: ComponentChildren }) {
  return (
    <fieldset class="layer-group">
      <legend>{title}</legend>
      {children}
    </fieldset>
  );
}

function Switch(props: { group: string; label: string; count?: number; children?: ComponentChildren }) {
  const label = (
    <>
      {props.children}
      <span class="grow">{props.label}</span>
      <span class="muted numeric">{props.count}</span>
    </>
  );
  return (
    <Checkbox
      label={label}
      value={!hiddenGroups.value.has(props.group)}
      onChange={(shown) => showGroup(props.group, shown)}
    />
  );
}
