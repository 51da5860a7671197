import { api } from "../../api/client";
import { Button, Facts } from "../../components";
import { formatDateTime } from "../../lib/format";
import { t } from "../../lib/i18n";
import { board, change, inRoom } from "../store";
import { TransitCard } from "./Transits";
import { standName, statuses } from "./words";

export function VehicleDetail({ code }: { code: string }) {
  const vehicle = board.value?.vehicles.find((vehicle) => vehicle.code === code);
  const transit = board.value?.transits.find((transit) => transit.vehicle === code);
  if (!vehicle) return null;
  const { kind, radio, stand, crew, version, operative, status, position_at } = vehicle;
  const body = { code, kind, radio, stand, crew, version, operative: !operative };
  const toggle = () => change(api.POST("/dispatch/rooms/{room}/vehicles", { ...inRoom(), body }));
  const ask = () => change(api.POST("/dispatch/rooms/{room}/transits", { ...inRoom(), body: { vehicle: code } }));
  return (
    <>
      <Facts
        items={[
          [t("State", "Stato"), statuses()[status].name],
          [t("Kind", "Tipo"), kind],
          [t("Stand", "Postazione"), standName(stand)],
          ["Radio", radio],
          [t("Crew", "Equipaggio"), crew?.join(", ")],
          [
            t("Position", "Posizione"),
            position_at ? formatDateTime(position_at) : t("Its stand's", "Quella della postazione"),
          ],
        ]}
      />
      {transit && <TransitCard transit={transit} />}
      {!transit && status === "LIBERO" && (
        <Button onClick={ask}>{t("Record a transit asked by voice", "Registra un transito chiesto a voce")}</Button>
      )}
      {!transit && status !== "IN_MISSIONE" && (
        <Button onClick={toggle}>
          {operative
            ? t("Take out of service", "Metti fuori servizio")
            : t("Put back in service", "Rimetti in servizio")}
        </Button>
      )}
    </>
  );
}
