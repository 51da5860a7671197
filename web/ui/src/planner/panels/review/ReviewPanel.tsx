import { api, type Schemas, unwrap } from "../../../api/client";
import { Button, Loaded, Meter, Notice } from "../../../components";
import { formatPercent } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { useResource } from "../../../lib/resource";
import { toast } from "../../../lib/toast";
import { board, canEdit, inSearch, type Mission, refresh, select } from "../../store";
import { groundVersion } from "../../versions";
import { declareWalked } from "../tracks/changes";
import { Decision } from "./Decision";
import { Gaps } from "./Gaps";
import "../tracks/tracks.css";
import "./review.css";

export type Review = Schemas["VerdictReview"];

export interface Reviewed {
  mission: Mission;
  review: Review;
}

// These only repeat the mission's state.
const UNSAID = ["already_battuta", "not_assigned"];

export function ReviewPanel({ code }: { code: string }) {
  const load = () => unwrap(api.GET("/searches/{id}/missions/{code}/coverage", inSearch({ code })));
  const mission = board.value?.missions.find((mission) => mission.code === code);
  const resource = useResource(load, [code], groundVersion(mission));
  if (!mission) return null;
  return (
    <section key={code} class="stack" aria-label={t(`Review of ${code}`, `Verifica di ${code}`)}>
      <Loaded resource={resource}>
        {(review) => (
          <>
            <Coverage review={review} />
            <Reasons mission={mission} review={review} />
            {canEdit.value && <Decision key={mission.state} mission={mission} review={review} />}
            <Gaps mission={mission} review={review} />
            <Apart apart={review.apart} />
          </>
        )}
      </Loaded>
    </section>
  );
}

function Coverage({ review: { covered, threshold, pod } }: { review: Review }) {
  return (
    <div class="stack stack-tight">
      <Meter
        label={t("Covered by day, on foot", "Coperto di giorno, a terra")}
        value={covered}
        mark={threshold}
        tone={covered >= threshold ? "success" : "info"}
      />
      <div class="row muted small">
        <span class="grow" title={t("Probability of detection", "Probabilità di avvistamento")}>
          {t("POD (an estimate)", "POD (stima)")}: {formatPercent(pod)}
        </span>
        {t("Threshold", "Soglia")}: {formatPercent(threshold)}
      </div>
    </div>
  );
}

function Reasons({ mission, review }: Reviewed) {
  const reasons = review.reasons.filter(({ code }) => !UNSAID.includes(code));
  return (
    <>
      {mission.needs_review && (
        <Notice tone="warning" title={t("Up for review", "Da rivedere")}>
          {t(
            "What it rested on has changed since it was called BATTUTA. Confirm it or send it back.",
            "Da quando è stata dichiarata BATTUTA sono cambiati gli elementi su cui si basava. Confermala o rimandala.",
          )}
        </Notice>
      )}
      {review.can_be_battuta && !review.needs_note && !mission.needs_review && (
        <Notice tone="success" title={t("It can be BATTUTA", "Può essere BATTUTA")}>
          {t(
            "A ground team, daylight and a GPS track, and the threshold is met.",
            "Squadra a terra, luce del giorno, traccia GPS e soglia raggiunta.",
          )}
        </Notice>
      )}
      {reasons.some(({ blocking }) => blocking) && (
        <h3>{t("Why it cannot be BATTUTA", "Perché non può essere BATTUTA")}</h3>
      )}
      {reasons.map((reason) => (
        <Notice key={reason.text} tone={reason.blocking ? "warning" : "info"}>
          {reason.text}
          <Remedy reason={reason} review={review} />
        </Notice>
      ))}
    </>
  );
}

async function fitTimes(code: string): Promise<void> {
  await api.POST("/searches/{id}/missions/{code}/fit-times", inSearch({ code }));
  await refresh();
  toast(t(`Times of ${code} corrected, on the record`, `Orari di ${code} corretti e annotati nel cronologico`));
}

function Remedy({ reason, review }: { reason: Review["reasons"][number]; review: Review }) {
  const words = reason.text.split(" ");
  const track = board.value?.tracks.find(({ name }) => words.includes(name));
  if (!track) return null;
  return (
    <div class="row row-wrap remedies">
      {canEdit.value && reason.code === "outside_sortie" && review.can_fit_times && (
        <Button size="small" variant="primary" onClick={() => fitTimes(review.code)}>
          {t("Correct the times", "Correggi gli orari")}
        </Button>
      )}
      {canEdit.value && reason.code === "untimed" && (
        <Button size="small" onClick={() => declareWalked(track, true)}>
          {t("I confirm: walked by day", "Confermo: percorsa di giorno")}
        </Button>
      )}
      <Button size="small" onClick={() => select({ kind: "track", name: track.name })}>
        {t("See the track", "Vedi la traccia")}
      </Button>
    </div>
  );
}

function Apart({ apart }: { apart: Review["apart"] }) {
  const shares: [string, number][] = [
    [t("By night", "Di notte"), apart.night],
    [t("Reconnaissance", "Ricognizione"), apart.reconnaissance],
    [t("Crossing tracks", "Di passaggio"), apart.crossing],
  ];
  if (shares.every(([, share]) => share === 0)) return null;
  return (
    <div class="stack stack-tight">
      <h3>{t("Shown apart, and not counted", "A parte, non conteggiato")}</h3>
      <dl class="figures">
        {shares.map(([label, share]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{formatPercent(share)}</dd>
          </div>
        ))}
      </dl>
      {apart.crossing_tracks?.length > 0 && (
        <p class="muted small">
          {t("Crossed by", "Attraversata da")} {apart.crossing_tracks.join(", ")}
        </p>
      )}
    </div>
  );
}
