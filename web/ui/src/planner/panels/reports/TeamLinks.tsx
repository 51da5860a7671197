import "./reports.css";
import { QrCode } from "lucide-preact";
import { useState } from "preact/hooks";
import { api, apiUrl, unwrap } from "../../../api/client";
import { Button, CopyField, Dialog, Loaded, RevokeButton } from "../../../components";
import { t } from "../../../lib/i18n";
import { useResource } from "../../../lib/resource";
import { board, canEdit, inSearch, searchId } from "../../store";
import { Unreachable } from "../../Unreachable";
import { change } from "../editing";
import { sortiesOf } from "../progress";

export function TeamLinksButton({ code }: { code: string }) {
  const [open, setOpen] = useState(false);
  if (!canEdit.value || sortiesOf(code).every(({ outcome }) => outcome === "CANCELLED")) return null;
  return (
    <>
      <Button size="small" icon={QrCode} onClick={() => setOpen(true)}>
        {t("The team's page", "Pagina della squadra")}
      </Button>
      {open && <TeamLinks code={code} onClose={() => setOpen(false)} />}
    </>
  );
}

const LINK = "/searches/{id}/assignments/{assignment}/link";

function TeamLinks({ code, onClose }: { code: string; onClose(): void }) {
  const links = useResource(
    () => unwrap(api.GET("/searches/{id}/missions/{code}/team-links", inSearch({ code }))),
    [code],
    board.value?.seq,
  );
  return (
    <Dialog title={t(`Pages of the teams on ${code}`, `Pagine delle squadre su ${code}`)} onClose={onClose}>
      <Loaded resource={links}>
        {(all) =>
          all?.toReversed().map(({ assignment, team, url, ended }) => (
            <section key={url ?? assignment} class="stack">
              <div class="row">
                <h3 class="grow">{ended ? `${team} · ${t("sortie ended", "uscita conclusa")}` : team}</h3>
                {url && (
                  <RevokeButton
                    name={t(`the link of ${team}`, `il link di ${team}`)}
                    action={t("Revoke the link", "Revoca il link")}
                    onRevoke={() => change(api.DELETE(LINK, inSearch({ assignment })))}
                  >
                    {t(
                      "The team loses its page, and the trackers that it took from there. The code on its sheet stops working.",
                      "La squadra perde la sua pagina e i tracker che ha preso da lì. Il codice sulla sua scheda smette di funzionare.",
                    )}
                  </RevokeButton>
                )}
              </div>
              {url && <Unreachable url={url} />}
              {url ? (
                <>
                  <img
                    class="team-code"
                    alt={t("QR code", "Codice QR")}
                    src={apiUrl(`/searches/${searchId.value}/assignments/${assignment}/link.png?v=${url.slice(-4)}`)}
                  />
                  <CopyField label="Link" value={url} />
                </>
              ) : (
                <Button onClick={() => change(api.POST(LINK, inSearch({ assignment })))}>
                  {t("Revoked: make a new link", "Revocato: crea un nuovo link")}
                </Button>
              )}
            </section>
          ))
        }
      </Loaded>
    </Dialog>
  );
}
