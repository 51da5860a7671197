import { CircleDashed, PaintBucket, Pencil, SplinePointer, Trash2 } from "lucide-preact";
import { isStaff } from "../../../account/session";
import { api } from "../../../api/client";
import { Button, Facts } from "../../../components";
import { formatDateTime, formatHectares } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { useResource } from "../../../lib/resource";
import { fill, withdraw } from "../../edits";
import { itemAt } from "../../items";
import {
  canEdit,
  inSearch,
  labelOf,
  pushUndo,
  type Reference,
  type SearchObject,
  type Sheet,
  select,
  startTool,
  zoomTo,
} from "../../store";
import { change, setWithdrawn } from "../editing";
import { addPlace, placeDraft } from "../navigation";
import { readPosition } from "../PositionField";
import { DetailHeader, ShowOnMap } from "../parts";
import { isSighting } from "../progress";
import { Ambulance } from "./Ambulance";
import { positionOf } from "./PlaceForm";

interface Props {
  object: SearchObject;
  sheet: Sheet;
}

async function promote(name: string, to: "UPN" | "MISSION"): Promise<void> {
  const made = await change(api.POST("/searches/{id}/objects/{name}/promote", { ...inSearch({ name }), body: { to } }));
  const item: Reference = { kind: to === "UPN" ? "object" : "mission", name: made.name };
  select(item);
  pushUndo(t(`${made.name} made from ${name}`, `${made.name} da ${name}`), () => setWithdrawn(item, "withdraw"));
}

export function PlaceDetail({ object, sheet }: Props) {
  const position = positionOf(object);
  const reading = useResource(async () => (position ? readPosition(position) : undefined), [position]).data.value;
  const attributes = sheet.attributes
    .filter(({ name }) => name !== "AREA_HA")
    .map(({ name, label }): [string, string] => [labelOf(label), String(object.attributes[name] ?? "")]);
  return (
    <div class="stack">
      <DetailHeader title={object.name} sheet={sheet}>
        <ShowOnMap onClick={() => zoomTo(object.geometry)} />
      </DetailHeader>
      {object.type === "SALVATAGGI" && isStaff() && <Ambulance object={object} />}
      <Facts
        items={[
          [t("Type", "Tipo"), `${labelOf(sheet.label)} · DS ${sheet.ds}`],
          [t("Position", "Posizione"), reading?.dms ?? position],
          ["UTM", reading?.utm],
          [t("Area", "Superficie"), object.area_ha ? formatHectares(object.area_ha) : undefined],
          ...attributes,
          [t("Last changed", "Ultima modifica"), formatDateTime(object.modified_at)],
        ]}
      />
      {canEdit.value && <Actions object={object} sheet={sheet} />}
    </div>
  );
}

function Actions({ object, sheet }: Props) {
  const { name, type, version } = object;
  const item = itemAt({ kind: "object", name });
  const edit = () => {
    placeDraft.value = { type, name };
  };
  return (
    <div class="row row-wrap">
      <Button icon={Pencil} onClick={edit}>
        {t("Correct", "Correggi")}
      </Button>
      {isSighting(object) && (
        <Button icon={CircleDashed} onClick={() => addPlace("AREA_RICERCA", name)}>
          {t("Area round it", "Area attorno")}
        </Button>
      )}
      {sheet.layer === "areas" && item && (
        <Button icon={PaintBucket} onClick={() => fill(item)}>
          {t("Make zones of what is left", "Crea zone con ciò che resta")}
        </Button>
      )}
      {sheet.layer === "restricted" && (
        <Button icon={SplinePointer} onClick={() => startTool("edit")}>
          {t("Reshape", "Cambia forma")}
        </Button>
      )}
      {sheet.layer === "waypoints" && (
        <>
          <Button onClick={() => promote(name, "UPN")}>{t("Make it a UPN", "Trasforma in UPN")}</Button>
          <Button onClick={() => promote(name, "MISSION")}>{t("Make it a mission", "Trasforma in mission")}</Button>
        </>
      )}
      <Button icon={Trash2} onClick={() => withdraw({ kind: "object", name, version })}>
        {sheet.layer === "restricted" ? t("Lift the restriction", "Revoca l'interdizione") : t("Withdraw", "Ritira")}
      </Button>
    </div>
  );
}
