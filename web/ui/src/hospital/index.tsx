import "./hospital.css";
import { Hospital as HospitalIcon } from "lucide-preact";
import { useEffect, useRef } from "preact/hooks";
import { hasRole } from "../account/session";
import type { ScreenProps } from "../app/modules";
import { Empty, Loaded } from "../components";
import { t } from "../lib/i18n";
import { href } from "../lib/router";
import { Setup } from "./activation/Setup";
import { Header } from "./Header";
import { type Screen, screens } from "./screens";
import { clinicians, event, events, eventsLoad, plan, planLoad, site, sites, staff, useSite } from "./store";

export default function Hospital({ path }: ScreenProps) {
  useSite();
  return site.value ? <Site path={path} /> : <Loaded resource={sites}>{() => <NoSite />}</Loaded>;
}

function NoSite() {
  if (hasRole("administrator")) return <Setup />;
  return (
    <Empty icon={HospitalIcon} title={t("You belong to no hospital", "Non fai parte di nessun ospedale")}>
      {t("Ask an administrator to add you.", "Chiedi a un amministratore di aggiungerti.")}
    </Empty>
  );
}

function Site({ path: [id, ...rest] }: ScreenProps) {
  const allowed = screens.filter(({ roles }) => hasRole(...roles));
  const screen = allowed.find((each) => each.id === id) ?? allowed[0];
  return (
    <>
      <Header />
      <ScreenTabs allowed={allowed} current={screen} />
      <Loaded resource={eventsLoad}>{() => events.value && screen && <Body screen={screen} path={rest} />}</Loaded>
    </>
  );
}

function ScreenTabs({ allowed, current }: { allowed: Screen[]; current?: Screen }) {
  const tabs = useRef<HTMLElement>(null);
  useEffect(() => {
    tabs.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });
  }, [current]);
  return (
    <nav ref={tabs} class="hospital-tabs" aria-label={t("Screens of the hospital", "Schermate dell'ospedale")}>
      {allowed.map((each) => (
        <a key={each.id} href={href("hospital", each.id)} aria-current={each === current ? "page" : undefined}>
          {each.label()}
        </a>
      ))}
    </nav>
  );
}

function Body({ screen, path }: ScreenProps & { screen: Screen }) {
  if (screen.withoutEvent) return <screen.view key={site.value} path={path} />;
  if (!event.value) {
    return (
      <Empty icon={HospitalIcon} title={t("The plan has not been activated", "Il piano non è stato attivato")}>
        {hasRole(...clinicians) && (
          <a href={href("hospital", "activation")}>
            {t("Record an alarm, or start a drill", "Registra un allarme, o avvia un'esercitazione")}
          </a>
        )}
      </Empty>
    );
  }
  if (hasRole(...staff) && !plan.value) return <Loaded resource={planLoad}>{() => null}</Loaded>;
  return <screen.view key={event.value.id} path={path} />;
}
