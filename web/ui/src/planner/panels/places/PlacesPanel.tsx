import { MapPin, Plus } from "lucide-preact";
import { Empty, Menu, MenuItem, Section } from "../../../components";
import { formatHectares } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { Swatch } from "../../map/Swatch";
import { board, canEdit, datasheets, labelOf, type SearchObject, selection, sheetOf, startTool } from "../../store";
import { addPlace, placeDraft } from "../navigation";
import { ItemRow, Withdrawn } from "../parts";
import { liveObjects, sightings } from "../progress";
import { PlaceDetail } from "./PlaceDetail";
import { EditPlace, NewArea, NewPoint } from "./PlaceForm";

export function PlacesPanel() {
  const draft = placeDraft.value;
  if (draft) return <Draft key={JSON.stringify(draft)} {...draft} />;
  const object = liveObjects().find(({ name }) => selection.value?.kind === "object" && selection.value.name === name);
  const sheet = object && sheetOf(object.type);
  return object && sheet ? <PlaceDetail object={object} sheet={sheet} /> : <PlaceList />;
}

function Draft({ type, name, centre }: NonNullable<typeof placeDraft.value>) {
  const sheet = sheetOf(type);
  const object = board.value?.objects.find((candidate) => candidate.name === name);
  if (!sheet) return null;
  const fresh = sheet.layer === "areas" ? <NewArea centre={centre} /> : <NewPoint sheet={sheet} />;
  return (
    <div class="stack">
      <header class="row">
        <Swatch sheet={sheet} />
        <h2>{name ?? labelOf(sheet.label)}</h2>
      </header>
      {object ? <EditPlace object={object} sheet={sheet} /> : fresh}
    </div>
  );
}

function AddMenu() {
  const sheets = datasheets.value?.sheets.filter(({ layer }) => ["places", "areas", "restricted"].includes(layer));
  return (
    <Menu label={t("Add", "Aggiungi")} icon={Plus}>
      {sheets?.map((sheet) => (
        <MenuItem
          key={sheet.type}
          disabled={sheet.layer === "areas" && sightings().length === 0}
          onClick={() => (sheet.layer === "restricted" ? startTool("restricted") : addPlace(sheet.type))}
        >
          <Swatch sheet={sheet} />
          {labelOf(sheet.label)}
        </MenuItem>
      ))}
    </Menu>
  );
}

function summaryOf({ area_ha, attributes }: SearchObject): string {
  return [area_ha && formatHectares(area_ha), attributes.DESCRIZIONE, attributes.DATA_ORA].filter(Boolean).join(" · ");
}

function PlaceList() {
  const titles = {
    places: t("Points", "Punti"),
    areas: t("Search areas", "Aree di ricerca"),
    restricted: t("Restricted areas", "Aree interdette"),
    waypoints: t("Teams' waypoints", "Waypoint delle squadre"),
  };
  const groups = Object.entries(titles)
    .map(([layer, title]) => ({ title, objects: liveObjects().filter(({ type }) => sheetOf(type)?.layer === layer) }))
    .filter(({ objects }) => objects.length > 0);
  const withdrawn = board.value?.objects.filter((object) => object.withdrawn) ?? [];
  return (
    <div class="stack">
      <header class="row">
        <h2 class="grow">{t("Places", "Luoghi")}</h2>
        {canEdit.value && <AddMenu />}
      </header>
      {groups.length === 0 && (
        <Empty icon={MapPin} title={t("Nothing is marked yet", "Ancora nessun luogo")}>
          {t(
            "A search begins where the person was last seen (PUA).",
            "Si parte dal punto di ultimo avvistamento (PUA).",
          )}
        </Empty>
      )}
      {groups.map(({ title, objects }) => (
        <Section key={title} title={title}>
          <ul class="plain-list">
            {objects.map((object) => (
              <ItemRow
                key={object.name}
                item={{ kind: "object", name: object.name }}
                sheet={sheetOf(object.type)}
                geometry={object.geometry}
                summary={summaryOf(object)}
              />
            ))}
          </ul>
        </Section>
      ))}
      <Withdrawn items={withdrawn.map(({ name }) => ({ kind: "object", name }))} />
    </div>
  );
}
