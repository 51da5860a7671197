import { useState } from "preact/hooks";
import type { Schemas } from "../../../api/client";
import { Button, Checkbox, Loaded, Notice, NumberField } from "../../../components";
import { t } from "../../../lib/i18n";
import { useOverlay } from "../../store";
import { liveMissions } from "../progress";
import { assumptions, usePriorities } from "./estimates";
import { chance, PriorityRow } from "./PriorityRow";
import { ProfileFields } from "./ProfileFields";

type Priorities = Schemas["AdvicePriorities"];

const FIRST_ROWS = 20;
const SHADES = ["#c6dbef", "#6baed6", "#2171b5", "#08306b"];

export function PrioritiesPanel() {
  return (
    <div class="stack">
      <h2>{t("Priorities", "Priorità")}</h2>
      <p class="muted small">
        {t(
          "By the chance of a find for each hour of a team's work: an aid to the DTS's judgement. These are estimates, and their accuracy has not been measured.",
          "In ordine di probabilità di ritrovamento per ora di lavoro di una squadra: un aiuto al giudizio del DTS. Sono stime, e la loro accuratezza non è stata misurata.",
        )}
      </p>
      <Loaded resource={usePriorities()}>{(priorities) => <Ranked priorities={priorities} />}</Loaded>
    </div>
  );
}

function shading({ missions }: Priorities) {
  const zones = missions.filter(({ code }) => code.startsWith("Z"));
  const most = Math.max(...zones.map((zone) => zone.probability_per_ha));
  return zones.flatMap(({ code, probability_per_ha }) => {
    const geometry = liveMissions().find((mission) => mission.code === code)?.geometry;
    const shade = Math.max(Math.ceil((probability_per_ha / most) * SHADES.length) - 1, 0);
    return geometry ? [{ geometry, colour: SHADES[shade], emphasis: true }] : [];
  });
}

function Ranked({ priorities }: { priorities: Priorities }) {
  const { profile, centre, missions, rest } = priorities;
  const [shaded, setShaded] = useState(false);
  useOverlay(() => (shaded ? shading(priorities) : undefined), [priorities, shaded]);
  const open = missions.filter(({ state }) => state === "DA_BATTERE");
  const others = missions.filter(({ state }) => state !== "DA_BATTERE");
  return (
    <>
      <p>
        {profile.cases > 0 && centre
          ? t(`From past cases' distances round ${centre}.`, `Dalle distanze dei casi passati attorno a ${centre}.`)
          : t("By area alone: see the assumptions.", "Solo in base alla superficie: vedi le ipotesi.")}{" "}
        {t("Outside every mission:", "Fuori da ogni mission:")} <strong>{chance(rest)}</strong>
      </p>
      <Assumptions priorities={priorities} />
      <Checkbox
        label={t(
          "Shade the map: darker is likelier per hectare",
          "Colora la mappa: più scuro, più probabile per ettaro",
        )}
        value={shaded}
        onChange={setShaded}
      />
      {open.some(({ dark }) => dark) && (
        <Notice tone="warning">
          {t(
            "It is dark: a sweep now does not count as searched.",
            "È buio: ciò che si percorre ora non conta come battuto.",
          )}
        </Notice>
      )}
      {open.length === 0 && <p class="muted">{t("No mission is waiting.", "Nessuna mission da battere.")}</p>}
      <Rows label={t("Ranking", "Graduatoria")} estimates={open} centre={centre} />
      {others.length > 0 && (
        <details>
          <summary>{t(`Under way or searched (${others.length})`, `In battuta o battute (${others.length})`)}</summary>
          <Rows label={t("Other missions", "Altre mission")} estimates={others} centre={centre} />
        </details>
      )}
    </>
  );
}

function Rows({ label, estimates, centre }: { label: string; estimates: Priorities["missions"]; centre?: string }) {
  const [all, setAll] = useState(false);
  const missions = new Map(liveMissions().map((mission) => [mission.code, mission]));
  return (
    <>
      <ol class="plain-list" aria-label={label}>
        {estimates.slice(0, all ? undefined : FIRST_ROWS).map((estimate) => {
          const mission = missions.get(estimate.code);
          return mission && <PriorityRow key={mission.code} estimate={estimate} mission={mission} centre={centre} />;
        })}
      </ol>
      {!all && estimates.length > FIRST_ROWS && (
        <Button onClick={() => setAll(true)}>{t("Show all", "Mostra tutte")}</Button>
      )}
    </>
  );
}

function Assumptions({ priorities: { profile, post } }: { priorities: Priorities }) {
  const bind = (key: keyof typeof assumptions.value, least: number, most: number) => ({
    value: assumptions.value[key],
    hint: t(`From ${least} to ${most}.`, `Da ${String(least).replace(".", ",")} a ${most}.`),
    onChange(value: number | undefined) {
      if (value === undefined || value < least || value > most) return;
      assumptions.value = { ...assumptions.value, [key]: key === "searchers" ? Math.round(value) : value };
    },
  });
  return (
    <details>
      <summary>{t("Assumptions", "Ipotesi")}</summary>
      <div class="stack">
        <ProfileFields profile={profile} />
        <NumberField label={t("Searchers abreast", "Persone affiancate")} {...bind("searchers", 1, 100)} />
        <NumberField label={t("Sweep width of each", "Ampiezza per persona")} unit="m" {...bind("width_m", 1, 500)} />
        <NumberField label={t("Pace on the level", "Passo in piano")} unit="km/h" {...bind("speed_kmh", 0.1, 10)} />
        <p class="muted small">
          {t(
            "A sweep is taken to find 63 %. Slope slows it, where there is an elevation model. Without distances, 25 % starts outside the areas and missions.",
            "Si assume che una battuta trovi il 63 %. La pendenza la rallenta, dove c'è un modello del terreno. Senza distanze, il 25 % parte fuori da aree e mission.",
          )}{" "}
          {post
            ? t(
                `Teams walk from ${post} and back, 1.4 times the straight line.`,
                `Andata e ritorno a piedi da ${post}, 1,4 volte la linea retta.`,
              )
            : t("No PCA is marked, so the walk is not counted.", "Manca il PCA: l'avvicinamento non è contato.")}
        </p>
      </div>
    </details>
  );
}
