import { useState } from "preact/hooks";
import { Button, LinkButton, Notice } from "../../components";
import { t } from "../../lib/i18n";
import { href } from "../../lib/router";
import { matches } from "../../lib/text";
import type { Board, Mission, Vehicle } from "../store";
import { select } from "./panel";
import { missionState, statuses } from "./words";

/** Every vehicle as a tile, in the order of the states. */
export function Fleet({ board }: { board: Board }) {
  const [query, setQuery] = useState("");
  const [only, setOnly] = useState<string>();
  const stands = new Map(board.stands.map(({ code, name }) => [code, name]));
  const missions = new Map(board.missions.map((mission) => [mission.vehicle, mission]));
  const found = board.vehicles.filter(({ code, kind, radio, stand }) =>
    matches(query, code, kind, radio, stand, stands.get(stand)),
  );
  const groups = Object.entries(statuses()).map(([status, look]) => ({
    ...look,
    status,
    vehicles: found.filter((vehicle) => vehicle.status === status),
  }));
  const shown = groups.filter(({ status }) => !only || status === only).flatMap(({ vehicles }) => vehicles);
  const hint = t("Vehicle, kind or stand", "Mezzo, tipo o postazione");
  return (
    <section class="console-fleet" aria-label={t("Vehicles", "Mezzi")}>
      <div class="row row-wrap">
        <input
          class="input grow"
          type="search"
          aria-label={hint}
          placeholder={hint}
          value={query}
          onInput={(event) => setQuery(event.currentTarget.value)}
        />
        {groups.map(({ status, name, vehicles }) => (
          <Button
            key={status}
            size="small"
            variant={only === status ? "primary" : "default"}
            aria-pressed={only === status}
            onClick={() => setOnly(only === status ? undefined : status)}
          >
            {name} <strong>{vehicles.length}</strong>
          </Button>
        ))}
      </div>
      <div class="console-tiles">
        {shown.map((vehicle) => (
          <Tile
            key={vehicle.code}
            vehicle={vehicle}
            mission={missions.get(vehicle.code)}
            stand={stands.get(vehicle.stand)}
          />
        ))}
      </div>
      {board.vehicles.length === 0 ? (
        <Notice action={<LinkButton href={href("dispatch", "setup")}>{t("Set it up", "Configurala")}</LinkButton>}>
          {t("This control room has no vehicles yet.", "Questa SOREU non ha ancora mezzi.")}
        </Notice>
      ) : (
        shown.length === 0 && <p class="muted">{t("No vehicles.", "Nessun mezzo.")}</p>
      )}
    </section>
  );
}

function Tile({ vehicle, mission, stand }: { vehicle: Vehicle; mission?: Mission; stand?: string }) {
  const { code, kind, status } = vehicle;
  const { name, tone } = statuses()[status];
  const doing = mission ? missionState(mission) : `${name} · ${stand}`;
  return (
    <button
      type="button"
      class={`console-tile tone-${tone}`}
      onClick={() => select(mission ? { kind: "mission", id: mission.id } : { kind: "vehicle", code })}
    >
      <span class="row">
        <strong class="grow truncate">{code}</strong> <span class="small">{kind}</span>
      </span>
      <span class="small truncate" title={doing}>
        {vehicle.in_transit ? t("In transit", "In transito") : doing}
      </span>
    </button>
  );
}
