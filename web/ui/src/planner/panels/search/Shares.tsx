import { Link, Plug } from "lucide-preact";
import { useState } from "preact/hooks";
import { api, unwrap } from "../../../api/client";
import {
  Badge,
  Button,
  Dialog,
  Form,
  Loaded,
  RevokeButton,
  Section,
  SelectField,
  TextField,
  useDraft,
} from "../../../components";
import { now } from "../../../lib/clock";
import { formatDateTime, formatDuration } from "../../../lib/format";
import { t } from "../../../lib/i18n";
import { useResource } from "../../../lib/resource";
import { board, inSearch } from "../../store";
import { change } from "../editing";
import { ConnectGis } from "./ConnectGis";

const loadShares = () => unwrap(api.GET("/searches/{id}/shares", inSearch()));
type Share = Awaited<ReturnType<typeof loadShares>>[number];

const HOURS = [12, 24, 72, 168, 720, 2160];

export function Shares() {
  const shares = useResource(loadShares, [], board.value?.seq);
  const [making, setMaking] = useState(false);
  const make = (
    <Button size="small" icon={Link} onClick={() => setMaking(true)}>
      {t("New link", "Nuovo link")}
    </Button>
  );
  return (
    <Section title={t("Sharing", "Condivisione")} actions={make}>
      <p class="muted small">
        {t(
          "Whoever has a link can read the live map in a GIS, without personal data.",
          "Chi ha un link legge la mappa aggiornata in un GIS, senza dati personali.",
        )}
      </p>
      <Loaded resource={shares}>{(list) => list.map((share) => <ShareCard key={share.id} share={share} />)}</Loaded>
      {making && <NewShare onClose={() => setMaking(false)} />}
    </Section>
  );
}

function ShareCard({ share }: { share: Share }) {
  const { id, created_by, expires_at, revoked_at } = share;
  const [connecting, setConnecting] = useState(false);
  const label = share.label || `Link ${id}`;
  const live = share.live && Date.parse(expires_at) > now.value;
  const revoke = () => change(api.DELETE("/searches/{id}/shares/{share}", inSearch({ share: id })));
  return (
    <article class="panel-card stack stack-tight" aria-label={label}>
      <div class="row">
        <h3 class="grow">{label}</h3>
        {live ? (
          <RevokeButton name={label} action={t("Revoke the link", "Revoca il link")} onRevoke={revoke}>
            {t("It stops working at once, and for good.", "Smette di funzionare subito, e per sempre.")}
          </RevokeButton>
        ) : (
          <Badge>{revoked_at ? t("Revoked", "Revocato") : t("Expired", "Scaduto")}</Badge>
        )}
      </div>
      <span class="muted small">
        {created_by} · {t("until", "fino al")} {formatDateTime(revoked_at ?? expires_at)}
      </span>
      {live && (
        <Button icon={Plug} onClick={() => setConnecting(true)}>
          {t("Connect a GIS", "Collega un GIS")}
        </Button>
      )}
      {live && connecting && <ConnectGis share={share} onClose={() => setConnecting(false)} />}
    </article>
  );
}

function NewShare({ onClose }: { onClose(): void }) {
  const draft = useDraft({ label: "", hours: "72" });
  const options = HOURS.map((hours) => ({
    value: `${hours}`,
    label: hours < 48 ? `${hours} h` : formatDuration(hours * 3600),
  }));

  async function make() {
    const body = { label: draft.values.label, hours: Number(draft.values.hours) };
    await change(api.POST("/searches/{id}/shares", { ...inSearch(), body }));
    onClose();
  }

  return (
    <Dialog title={t("New link", "Nuovo link")} onClose={onClose}>
      <Form submitLabel={t("Make the link", "Crea il link")} onSubmit={make} onCancel={onClose}>
        <TextField
          label={t("For whom, and on whose authority", "Per chi, e chi lo autorizza")}
          maxLength={120}
          {...draft.bind("label")}
        />
        <SelectField label={t("Expires in", "Scade tra")} options={options} {...draft.bind("hours")} />
      </Form>
    </Dialog>
  );
}
